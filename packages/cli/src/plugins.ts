import { statSync } from "node:fs";
import { pathToFileURL } from "node:url";
import { ARCHIVE_FORMATS, type ArchiveFormat, METHODS, type Method } from "@xzkit/archive";
import { type Check, type Container, defaultRegistry, type Filter } from "@xzkit/core";
import { resolve } from "import-meta-resolve";
import { describeFailure, hasCode } from "./failures.js";

type Plugin = Filter | Check | Container | ArchiveFormat | Method;

/** An exported plug-in, and the keys that lead to it from the module. */
interface Export {
  plugin: Plugin;
  keys: string[];
}

/** Finds a file, or else a package, as a program in the current folder would. */
function locate(specifier: string): string {
  if (statSync(specifier, { throwIfNoEntry: false })?.isFile()) return pathToFileURL(specifier).href;
  try {
    return resolve(specifier, pathToFileURL("./").href);
  } catch (error) {
    throw hasCode(error, "ERR_MODULE_NOT_FOUND") ? new Error("No such file or installed package") : error;
  }
}

function isForArchives(value: object): boolean {
  return ("suffixes" in value && "detect" in value) || ("methodIds" in value && "prepare" in value);
}

function isPlugin(value: object): value is Plugin {
  return (
    ("name" in value && ["role", "encoder", "decoder", "create"].some((key) => key in value)) || isForArchives(value)
  );
}

/** Looks one level into the exports too: for an array of filters, and for the default export of CommonJS. */
function exportsOf(value: unknown, keys: string[] = []): Export[] {
  if (typeof value !== "object" || value === null) return [];
  if (keys.length > 0 && isPlugin(value)) return [{ plugin: value, keys }];
  return keys.length < 2 ? Object.entries(value).flatMap(([key, inner]) => exportsOf(inner, [...keys, key])) : [];
}

/** A module from which a worker gets just this plug-in. */
function moduleFor(url: string, keys: string[]): string {
  const path = keys.map((key) => `[${JSON.stringify(key)}]`).join("");
  const source = `import * as all from ${JSON.stringify(url)}; export default all${path};`;
  return `data:text/javascript,${encodeURIComponent(source)}`;
}

function register({ plugin, keys }: Export, url: string): void {
  // It is there already if the module registers it, or passes on a standard one.
  const replace = registered().includes(plugin);
  if (defaultRegistry.findService("workers")?.service.preloaded.has(plugin)) return;
  if ("suffixes" in plugin) return void defaultRegistry.register(ARCHIVE_FORMATS, plugin, { replace });
  if ("prepare" in plugin) return void defaultRegistry.register(METHODS, plugin, { replace });
  if (!("id" in plugin)) return void defaultRegistry.registerContainer(plugin, { replace });
  const portable = { ...plugin, module: moduleFor(url, keys) };
  if ("role" in portable) defaultRegistry.registerFilter(portable, { replace });
  else defaultRegistry.registerCheck(portable, { replace });
}

function registered(): Plugin[] {
  const forArchives = [...defaultRegistry.list(ARCHIVE_FORMATS), ...defaultRegistry.list(METHODS)];
  return [...defaultRegistry.filters(), ...defaultRegistry.checks(), ...defaultRegistry.containers(), ...forArchives];
}

/** Registers the filters, checks, containers, archive formats and methods that each module exports. */
export async function loadPlugins(specifiers: readonly string[]): Promise<void> {
  const seen = new Set<string | Plugin>();
  const isNew = (item: string | Plugin): boolean => !seen.has(item) && Boolean(seen.add(item));
  for (const specifier of specifiers) {
    try {
      const url = locate(specifier);
      if (!isNew(url)) continue;
      const countBefore = registered().length;
      const found = exportsOf(await import(url));
      if (found.length === 0 && registered().length === countBefore) throw new Error("It exports no filter");
      for (const item of found) if (isNew(item.plugin)) register(item, url);
    } catch (error) {
      throw new Error(`Cannot load the plug-in '${specifier}': ${describeFailure(error)}`, { cause: error });
    }
  }
}
