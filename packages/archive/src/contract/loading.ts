import type { Container, Filter, Registry, Side } from "@xzkit/core";
import type { LoadsOnNeed } from "@xzkit/core/archive";

const loadingEagerly = /* @__PURE__ */ new WeakSet<Registry>();

/** Gets these plug-ins ready to make coders. */
export async function loadCoders(plugins: readonly (Filter | Container | undefined)[], side: Side): Promise<void> {
  for (const plugin of plugins) await (plugin as Partial<LoadsOnNeed> | undefined)?.load?.(side);
}

/** For a registry with a user's own formats or methods, which may run any decoder in it without loading that. */
export function loadEagerly(registry: Registry): void {
  loadingEagerly.add(registry);
}

/** To be awaited before a format is given the registry. */
export async function loadBeforehand(registry: Registry): Promise<void> {
  if (loadingEagerly.has(registry)) await loadCoders([...registry.filters(), ...registry.containers()], "decoder");
}
