import { type Container, defaultRegistry, type Filter, type Registry, type RegistryOption } from "@xzkit/core";
import { ARCHIVE_FORMATS, type ArchiveFormat } from "./format.js";
import { loadEagerly } from "./loading.js";
import { METHODS, type Method } from "./method.js";

/** Plug-ins of every kind that archives use. */
export interface ArchivePlugins {
  /** Archive formats. */
  readonly formats?: readonly ArchiveFormat[];
  /** Methods that are more than a filter. */
  readonly methods?: readonly Method[];
  /** Filters with `methodIds`. */
  readonly filters?: readonly Filter[];
  /** Compressions of a whole archive. */
  readonly containers?: readonly Container[];
}

function lackedBy(
  registry: Registry,
  { formats = [], methods = [], filters = [], containers = [] }: ArchivePlugins,
): Required<ArchivePlugins> {
  return {
    formats: formats.filter(({ name }) => !registry.find(ARCHIVE_FORMATS, name)),
    methods: methods.filter(({ name }) => !registry.find(METHODS, name)),
    filters: filters.filter(({ id }) => !registry.findFilter(id)),
    containers: containers.filter(({ name }) => !registry.findContainer(name)),
  };
}

/** One for each entry of the bundle that has plug-ins of its own. */
const KEPT_CHILDREN = 4;

/** Making a child takes longer than opening a small archive, so each registry's last few are kept, with what they add. */
const children = /* @__PURE__ */ new WeakMap<Registry, { child: Registry; added: readonly object[] }[]>();

function childWith(parent: Registry, plugins: ArchivePlugins): Registry {
  const { formats, methods, filters, containers } = lackedBy(parent, plugins);
  const added = [...formats, ...methods, ...filters, ...containers];
  const kept = children.get(parent) ?? [];
  const known = kept.find(
    (each) => each.added.length === added.length && each.added.every((one, at) => one === added[at]),
  );
  if (known) return known.child;
  const child = parent.child();
  if (parent.list(ARCHIVE_FORMATS).length + parent.list(METHODS).length > 0) loadEagerly(child);
  for (const format of formats) if (!child.find(ARCHIVE_FORMATS, format.name)) child.register(ARCHIVE_FORMATS, format);
  for (const method of methods) if (!child.find(METHODS, method.name)) child.register(METHODS, method);
  for (const filter of filters) if (!child.findFilter(filter.id)) child.registerFilter(filter);
  for (const container of containers) if (!child.findContainer(container.name)) child.registerContainer(container);
  children.set(parent, [{ child, added }, ...kept].slice(0, KEPT_CHILDREN));
  return child;
}

/**
 * A call's options, with a registry that has these plug-ins where the caller's lacks them. They go in a child, so that
 * their names and IDs stay free. Options that are wrong pass as they are, for the call to refuse.
 */
export function withPlugins<Options extends RegistryOption>(options: Options, plugins: ArchivePlugins): Options {
  if (typeof options !== "object" || options === null || Array.isArray(options)) return options;
  const { registry = defaultRegistry } = options;
  if (typeof registry?.child !== "function") return options;
  // Not a spread, which would drop inherited options.
  return Object.create(options, { registry: { value: childWith(registry, plugins), enumerable: true } });
}
