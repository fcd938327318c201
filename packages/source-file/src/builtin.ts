import loader from "node:module";

interface Builtins {
  "node:fs": typeof import("node:fs");
  "node:os": typeof import("node:os");
  "node:url": typeof import("node:url");
  "node:worker_threads": typeof import("node:worker_threads");
}

/**
 * Loads one of Node's modules on first use. Importing them all would slow every program that never needs them.
 *
 * @internal
 */
export function builtin<Name extends keyof Builtins>(name: Name): Builtins[Name] {
  // webpack and ncc would replace a plain call of createRequire with `undefined`.
  return Reflect.get(loader, "createRequire")(process.execPath)(name);
}
