import type { Check } from "../contract/check.js";
import type { Filter } from "../contract/filter.js";
import type { Task } from "../contract/scheduler.js";
import type { Import } from "./protocol.js";

/** Gives the source of the module at a URL, without running it. */
export type ReadModule = (url: string) => Promise<string>;

const LEADING_COMMENTS = /^\s*(\/\/.*|\/\*[\s\S]*?\*\/)/gm;
const REGISTRATION = /\bregister(Filter|Check)\b/;
const RELATIVE_IMPORTS = /\b(?:from|import)\s*["'](\.\.?\/[^"'\n]+)["']/g;
/** As in `chunk-5QX3JZ2M.js`. Eight small letters are more likely a word. */
const HASHED_NAME = /[-.](?![a-z_-]{8})[\w-]{8}\.[cm]?js$/;
/** Bundlers gather a chunk's exports in a list at its end. */
const EXPORT_IN_PLACE = /\bexport\s+(const|let|var|default)\b|^(module\.)?exports\b/m;
const INSTALLED_PACKAGE = /^.*\/node_modules\/(@[^/]+\/)?[^/]+\//;

export const fetchModule: ReadModule = async (url) => (await fetch(url)).text();

/** The mark names its file, so that it does not count in a bundle that has kept the comment. */
function isMarkedPortable(url: string, source: string): boolean {
  return /^\/\/ xzkit-portable: (\S+)/.exec(source)?.[1] === /[^/]*$/.exec(new URL(url).pathname)?.[0];
}

/** Whether a bundler wrote the file, and so may have put any part of an app in it. A library may bundle itself. */
function isChunk(url: string, code: string, program = ""): boolean {
  const home = INSTALLED_PACKAGE.exec(url)?.[0];
  const isLibrary = home !== undefined && !program.startsWith(home);
  return HASHED_NAME.test(new URL(url).pathname) || !(isLibrary || EXPORT_IN_PLACE.test(code));
}

/**
 * Whether importing a module might run a program. A bundler turns a plug-in's `import.meta.url` into the URL of the
 * whole app, or of a chunk of it. A plug-in's own files are no chunks, and they leave registering it to the app.
 */
async function holdsProgram(root: string, read: ReadModule, program?: string): Promise<boolean> {
  const urls = new Set([root]);
  for (const url of urls) {
    // An import that only a loader can resolve is none that a bundler wrote.
    const source = await (url === root ? read(url) : read(url).catch(() => ""));
    if (isMarkedPortable(url, source)) continue;
    const code = source.replace(LEADING_COMMENTS, "");
    if (REGISTRATION.test(code) || (url === root && isChunk(url, code, program))) return true;
    for (const [, path = ""] of code.matchAll(RELATIVE_IMPORTS)) urls.add(new URL(path, url).href);
  }
  return false;
}

/** Makes the function by which a worker imports plug-ins. It throws the reason where that cannot be done. */
export function pluginImporter(read: ReadModule, program?: string): (plugin: Import) => Promise<Filter | Check | Task> {
  const vetted = new Set<string>();
  return async ({ name, module }) => {
    const isUnknown = /^(file|https?):/.test(module) && !vetted.has(module);
    if (isUnknown && (await holdsProgram(module, read, program))) throw new Error("it may hold the program too");
    vetted.add(module);
    const exports: object = await import(/* @vite-ignore */ /* webpackIgnore: true */ module);
    const found = Object.values(exports).find((value) => typeof value === "object" && value?.name === name);
    if (!found) throw new Error(`it does not export ${name}`);
    return found;
  };
}
