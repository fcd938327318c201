import type { DependencyContainer } from "tsyringe";
import { LzmaError } from "../base/errors.js";
import { describeValue, formatId } from "../base/text.js";
import type { Check } from "../contract/check.js";
import type { Container } from "../contract/container.js";
import type { Filter } from "../contract/filter.js";
import { createInjector } from "./injector.js";
import { CHECKS, CONTAINERS, FILTERS, type NamedPlugin, type PluginKey, type PluginKind } from "./kinds.js";
import type { Services } from "./services.js";

declare module "../contract/with-registry.js" {
  interface WithRegistry {
    /** Where to find filters, checks and other plug-ins. */
    registry: Registry;
  }
}

/** How to register a plug-in. */
export interface RegisterOptions {
  /**
   * Takes the place of a plug-in with the same ID or name, where that would be an error. One that loses only its name
   * is still found by its ID.
   */
  replace?: boolean;
}

/** The plug-ins and platform services that a call can use. */
export interface Registry {
  /** Adds a filter. An ID or name that this registry already holds is an error; one that it inherits is overridden. */
  registerFilter<Options>(filter: Filter<Options>, options?: RegisterOptions): Registry;
  /** Adds a container. The first that can write is the default format. */
  registerContainer(container: Container, options?: RegisterOptions): Registry;
  /** Adds an integrity check. */
  registerCheck(check: Check, options?: RegisterOptions): Registry;
  /** Supplies one of the platform's services. `undefined` withdraws it. */
  provide<Name extends keyof Services>(name: Name, service: Services[Name] | undefined): Registry;
  /** The filter with this ID or name. */
  findFilter(key: bigint | string): Filter | undefined;
  /** The container with this name. */
  findContainer(name: string): Container | undefined;
  /** The check with this ID or name. */
  findCheck(key: number | string): Check | undefined;
  /** One of the platform's services. */
  findService<Name extends keyof Services>(name: Name): Services[Name] | undefined;
  /** All filters, in the order of registration. */
  filters(): Filter[];
  /** All containers, in the order of registration. */
  containers(): Container[];
  /** All checks, in the order of registration. */
  checks(): Check[];
  /** Adds a plug-in of any kind, by the rules of {@link registerFilter}. */
  register<Plugin extends NamedPlugin>(kind: PluginKind<Plugin>, plugin: Plugin, options?: RegisterOptions): Registry;
  /** The plug-in of this kind with this key. */
  find<Plugin extends NamedPlugin>(kind: PluginKind<Plugin>, key: PluginKey): Plugin | undefined;
  /** All plug-ins of this kind, in the order of registration. */
  list<Plugin extends NamedPlugin>(kind: PluginKind<Plugin>): Plugin[];
  /** A registry that inherits from this one, later additions included, and may override it. */
  child(): Registry;
}

function tokenOf(kind: string, key: PluginKey): string {
  return `${kind}${typeof key === "string" ? ":" : "#"}${key}`;
}

/** The plug-ins of one kind that a registry shows. It holds until the registry or its parent gains another. */
interface Listing<Plugin> {
  readonly plugins: readonly Plugin[];
  readonly keys: ReadonlyMap<PluginKey, Plugin>;
  readonly inherited: Listing<Plugin> | undefined;
}

class InjectedRegistry implements Registry {
  readonly #injector: DependencyContainer;
  readonly #parent: InjectedRegistry | undefined;
  readonly #listings = new Map<string, Listing<NamedPlugin>>();

  constructor(parent?: InjectedRegistry) {
    this.#parent = parent;
    this.#injector = parent ? parent.#injector.createChildContainer() : createInjector();
  }

  registerFilter<Options>(filter: Filter<Options>, options?: RegisterOptions): Registry {
    return this.register(FILTERS, filter as Filter, options);
  }

  registerContainer(container: Container, options?: RegisterOptions): Registry {
    return this.register(CONTAINERS, container, options);
  }

  registerCheck(check: Check, options?: RegisterOptions): Registry {
    return this.register(CHECKS, check, options);
  }

  provide<Name extends keyof Services>(name: Name, service: Services[Name] | undefined): Registry {
    this.#injector.register(tokenOf("service", name), { useFactory: () => service });
    return this;
  }

  findFilter(key: bigint | string): Filter | undefined {
    return this.find(FILTERS, key);
  }

  findContainer(name: string): Container | undefined {
    return this.find(CONTAINERS, name);
  }

  findCheck(key: number | string): Check | undefined {
    return this.find(CHECKS, key);
  }

  findService<Name extends keyof Services>(name: Name): Services[Name] | undefined {
    const token = tokenOf("service", name);
    return this.#injector.isRegistered(token, true) ? this.#injector.resolve<Services[Name]>(token) : undefined;
  }

  filters(): Filter[] {
    return this.list(FILTERS);
  }

  containers(): Container[] {
    return this.list(CONTAINERS);
  }

  checks(): Check[] {
    return this.list(CHECKS);
  }

  child(): Registry {
    return new InjectedRegistry(this);
  }

  register<Plugin extends NamedPlugin>(kind: PluginKind<Plugin>, plugin: Plugin, options?: RegisterOptions): Registry {
    kind.validate(plugin);
    const keys = kind.keysOf(plugin);
    // tsyringe cannot unregister, so it still knows the name of a plug-in that has been replaced.
    const isTaken = (key: PluginKey): boolean =>
      this.#injector.isRegistered(tokenOf(kind.name, key)) && this.#listing(kind).keys.has(key);
    const taken = options?.replace ? undefined : keys.find(isTaken);
    if (taken !== undefined) {
      const holder = this.find(kind, taken);
      const what = typeof taken === "string" ? `name ${describeValue(taken)}` : `ID ${formatId(BigInt(taken))}`;
      const advice = "to override it, register in a child registry";
      throw new LzmaError("USAGE", `The ${kind.name} ${what} is already registered, by ${holder?.name}; ${advice}`);
    }
    for (const key of keys) this.#injector.registerInstance(tokenOf(kind.name, key), plugin);
    this.#injector.registerInstance(kind.name, plugin);
    this.#listings.delete(kind.name);
    return this;
  }

  find<Plugin extends NamedPlugin>(kind: PluginKind<Plugin>, key: PluginKey): Plugin | undefined {
    // tsyringe keeps every token that it is asked about, so the unknown IDs of damaged files must not reach it.
    return this.#listing(kind).keys.get(key);
  }

  list<Plugin extends NamedPlugin>(kind: PluginKind<Plugin>): Plugin[] {
    return [...this.#listing(kind).plugins];
  }

  /** An overriding plug-in keeps the place of the one that it hides. */
  #listing<Plugin extends NamedPlugin>(kind: PluginKind<Plugin>): Listing<Plugin> {
    const inherited = this.#parent ? this.#parent.#listing(kind) : undefined;
    const known = this.#listings.get(kind.name);
    if (known && known.inherited === inherited) return known as Listing<Plugin>;

    const own = this.#injector.isRegistered(kind.name) ? this.#injector.resolveAll<Plugin>(kind.name) : [];
    const holderOf = (key: PluginKey): Plugin => this.#injector.resolve<Plugin>(tokenOf(kind.name, key));
    const all = [...(inherited?.plugins ?? []), ...own];
    const plugins = [...new Set(all.map((plugin) => holderOf(kind.keysOf(plugin)[0])))];
    const keys = new Map(plugins.flatMap((plugin) => kind.keysOf(plugin)).map((key) => [key, holderOf(key)]));
    const listing = { plugins, keys, inherited };
    this.#listings.set(kind.name, listing);
    return listing;
  }
}

/** Makes an empty registry. */
export function createRegistry(): Registry {
  return new InjectedRegistry();
}
