import { defaultRegistry, type Registry } from "xzkit";

/** The page and its worker both load this. A plug-in registered here gets its place in the form. */
export const registry: Registry = defaultRegistry.child();
