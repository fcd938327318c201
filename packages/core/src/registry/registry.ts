import type { DependencyContainer } from "tsyringe";
import type { Check } from "../check.js";
import type { Container } from "../container.js";
import { LzmaError } from "../errors.js";
import { defineFilter, type Filter } from "../filter.js";
import { describeValue, formatId } from "../text.js";
import type { Services } from "../threads/services.js";
import { createInjector } from "./injector.js";

/** How to register a plug-in. */
export interface RegisterOptions {
  /**
   * Takes the place of a plug-in with the same ID or name, where that would be an error. One that loses only its name
   * is still found by its ID.
   */
  replace?: boolean;
}

/** The filters, containers, checks and platform services that a call can use. */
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
  /** A registry that inherits from this one, later additions included, and may override it. */
  child(): Registry;
}

interface Plugins {
  filter: Filter;
  container: Container;
  check: Check;
}
type Kind = keyof Plugins;
type Key = bigint | number | string;

function tokenOf(kind: Kind | "service", key: Key): string {
  return `${kind}${typeof key === "string" ? ":" : "#"}${key}`;
}

/** What a plug-in is found by, with the key that identifies it first. */
function keysOf(plugin: Plugins[Kind]): [Key, ...Key[]] {
  return "id" in plugin ? [plugin.id, plugin.name] : [plugin.name];
}

/** The plug-ins of one kind that a registry shows. It holds until the registry or its parent gains another. */
interface Listing<Plugin> {
  readonly plugins: readonly Plugin[];
  readonly keys: ReadonlySet<unknown>;
  readonly inherited: Listing<Plugin> | undefined;
}

class InjectedRegistry implements Registry {
  readonly #injector: DependencyContainer;
  readonly #parent: InjectedRegistry | undefined;
  readonly #listings = new Map<Kind, Listing<Plugins[Kind]>>();

  constructor(parent?: InjectedRegistry) {
    this.#parent = parent;
    this.#injector = parent ? parent.#injector.createChildContainer() : createInjector();
  }

  registerFilter<Options>(filter: Filter<Options>, options?: RegisterOptions): Registry {
    return this.#register("filter", defineFilter(filter), options);
  }

  registerContainer(container: Container, options?: RegisterOptions): Registry {
    if (typeof container?.name !== "string" || !(container.encoder ?? container.decoder)) {
      throw new LzmaError("USAGE", "A container needs a name, and an encoder or a decoder");
    }
    if (container.name === "auto" || container.name === "raw") {
      throw new LzmaError("USAGE", `The format name "${container.name}" is reserved`);
    }
    return this.#register("container", container, options);
  }

  registerCheck(check: Check, options?: RegisterOptions): Registry {
    const hasNumbers = Number.isInteger(check?.id) && Number.isInteger(check.size);
    if (!hasNumbers || typeof check.name !== "string" || typeof check.create !== "function") {
      throw new LzmaError("USAGE", "A check needs an id, a name, a size and the function create");
    }
    return this.#register("check", check, options);
  }

  provide<Name extends keyof Services>(name: Name, service: Services[Name] | undefined): Registry {
    this.#injector.register(tokenOf("service", name), { useFactory: () => service });
    return this;
  }

  findFilter(key: bigint | string): Filter | undefined {
    return this.#find("filter", key);
  }

  findContainer(name: string): Container | undefined {
    return this.#find("container", name);
  }

  findCheck(key: number | string): Check | undefined {
    return this.#find("check", key);
  }

  findService<Name extends keyof Services>(name: Name): Services[Name] | undefined {
    const token = tokenOf("service", name);
    return this.#injector.isRegistered(token, true) ? this.#injector.resolve<Services[Name]>(token) : undefined;
  }

  filters(): Filter[] {
    return [...this.#list("filter").plugins];
  }

  containers(): Container[] {
    return [...this.#list("container").plugins];
  }

  checks(): Check[] {
    return [...this.#list("check").plugins];
  }

  child(): Registry {
    return new InjectedRegistry(this);
  }

  #register<K extends Kind>(kind: K, plugin: Plugins[K], { replace = false }: RegisterOptions = {}): Registry {
    const keys = keysOf(plugin);
    // tsyringe cannot unregister, so it still knows the name of a plug-in that has been replaced.
    const isTaken = (key: Key): boolean =>
      this.#injector.isRegistered(tokenOf(kind, key)) && this.#list(kind).keys.has(key);
    const taken = replace ? undefined : keys.find(isTaken);
    if (taken !== undefined) {
      const holder = this.#injector.resolve<Plugins[K]>(tokenOf(kind, taken));
      const what = typeof taken === "string" ? `name ${describeValue(taken)}` : `ID ${formatId(BigInt(taken))}`;
      const advice = "to override it, register in a child registry";
      throw new LzmaError("USAGE", `The ${kind} ${what} is already registered, by ${holder.name}; ${advice}`);
    }
    for (const key of keys) this.#injector.registerInstance(tokenOf(kind, key), plugin);
    this.#injector.registerInstance(kind, plugin);
    this.#listings.delete(kind);
    return this;
  }

  #find<K extends Kind>(kind: K, key: Key): Plugins[K] | undefined {
    // tsyringe keeps every token that it is asked about, so the unknown IDs of damaged files must not reach it.
    return this.#list(kind).keys.has(key) ? this.#injector.resolve<Plugins[K]>(tokenOf(kind, key)) : undefined;
  }

  /** An overriding plug-in keeps the place of the one that it hides. */
  #list<K extends Kind>(kind: K): Listing<Plugins[K]> {
    const inherited = this.#parent ? this.#parent.#list(kind) : undefined;
    const known = this.#listings.get(kind);
    if (known && known.inherited === inherited) return known as Listing<Plugins[K]>;

    const own = this.#injector.isRegistered(kind) ? this.#injector.resolveAll<Plugins[K]>(kind) : [];
    const tokens = [...(inherited?.plugins ?? []), ...own].map((plugin) => tokenOf(kind, keysOf(plugin)[0]));
    const plugins = [...new Set(tokens.map((token) => this.#injector.resolve<Plugins[K]>(token)))];
    const listing = { plugins, keys: new Set(plugins.flatMap(keysOf)), inherited };
    this.#listings.set(kind, listing);
    return listing;
  }
}

/** Makes an empty registry. */
export function createRegistry(): Registry {
  return new InjectedRegistry();
}
