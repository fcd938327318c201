import { defaultRegistry, type Registry } from "xzkit";
import { bz2Container, bzip2Filter } from "xzkit/bzip2";

/** The page and its worker both load this. A plug-in registered here gets its place in the form. */
export const registry: Registry = defaultRegistry.child();

registry.registerFilter(bzip2Filter).registerContainer(bz2Container);
