import type { Check } from "../contract/check.js";
import type { Filter } from "../contract/filter.js";
import type { Task } from "../contract/scheduler.js";
import type { Import } from "./protocol.js";

/** Gives the source of the module at a URL, without running it. */
export type ReadModule = (url: string) => Promise<string>;

const LEADING_COMMENTS = /^\s*(\/\/.*|\/\*[\s\S]*?\*\/)/gm;
const REGISTRATION = /\bregister(Filter|Check)\b/;
const RELATIVE_IMPORTS = /\b(?:from|import)\s*["'](\.\.?\/[^"'\n]+)["']/g;

export const fetchModule: ReadModule = async (url) => (await fetch(url)).text();

/** The mark names its file, so that it does not count in a bundle that has kept the comment. */
function isMarkedPortable(url: string, source: string): boolean {
  return /^\/\/ xzkit-portable: (\S+)/.exec(source)?.[1] === /[^/]*$/.exec(new URL(url).pathname)?.[0];
}

/**
 * Whether importing a module would run a program. A bundler turns a plug-in's `import.meta.url` into the URL of the
 * whole app. What tells the two apart is that a plug-in's own files define it, and only the app registers it.
 */
async function holdsProgram(root: string, read: ReadModule): Promise<boolean> {
  const urls = new Set([root]);
  for (const url of urls) {
    // An import that only a loader can resolve is none that a bundler wrote.
    const source = await (url === root ? read(url) : read(url).catch(() => ""));
    if (isMarkedPortable(url, source)) continue;
    const code = source.replace(LEADING_COMMENTS, "");
    if (REGISTRATION.test(code)) return true;
    for (const [, path = ""] of code.matchAll(RELATIVE_IMPORTS)) urls.add(new URL(path, url).href);
  }
  return false;
}

/** Makes the function by which a worker imports plug-ins. It throws the reason where that cannot be done. */
export function pluginImporter(read: ReadModule): (plugin: Import) => Promise<Filter | Check | Task> {
  const vetted = new Set<string>();
  return async ({ name, module }) => {
    const isUnknown = /^(file|https?):/.test(module) && !vetted.has(module);
    if (isUnknown && (await holdsProgram(module, read))) throw new Error("it holds the program, and not only plug-ins");
    vetted.add(module);
    const exports: object = await import(/* @vite-ignore */ /* webpackIgnore: true */ module);
    const found = Object.values(exports).find((value) => typeof value === "object" && value?.name === name);
    if (!found) throw new Error(`it does not export ${name}`);
    return found;
  };
}
