// What the bundle changes in the libraries that it holds.
import { readFileSync } from "node:fs";
import type { Plugin } from "esbuild";

/** Leaves Node's modules to the runtime, and lets a CommonJS dependency reach them where there is no `require`. */
export const nodeBuiltins: Plugin = {
  name: "node-builtins",
  setup(bundler) {
    bundler.onResolve({ filter: /^node:/ }, ({ path, kind }) =>
      kind === "require-call" ? { path, namespace: "builtin" } : { path, external: true, sideEffects: false },
    );
    bundler.onLoad({ filter: /^node:/, namespace: "builtin" }, ({ path }) => ({
      contents: `import loader from "node:module"; module.exports = Reflect.get(loader, "createRequire")(process.execPath)("${path}");`,
    }));
  },
};

/**
 * The minifier of webpack 5.114 inlines zod's `cached(() => f(x))` as `new Cached(() => x)` once tree shaking has left
 * it one caller, which breaks every object schema. It leaves a body of two statements alone.
 */
export const zodForWebpack: Plugin = {
  name: "zod-for-webpack",
  setup(bundler) {
    bundler.onLoad({ filter: /zod[\\/]v4[\\/]core[\\/]util\.js$/ }, ({ path }) => ({
      contents: readFileSync(path, "utf8").replace(
        "return new Cached(getter);",
        "if (!getter) throw new TypeError(); $&",
      ),
    }));
  },
};

// A registry gives tsyringe values and factories. These serve classes, aliases, lifecycles, interceptors and disposal.
const UNUSED_METHODS = [
  ...["registerType", "registerSingleton", "construct", "resolveParams"],
  ...["beforeResolution", "afterResolution", "executePreResolutionInterceptor", "executePostResolutionInterceptor"],
  ...["reset", "clearInstances", "dispose", "ensureNotDisposed"],
];
const UNUSED_FIELDS = ["interceptors", "disposed", "disposables"];
const UNUSED_BRANCHES = [
  ...["if (isConstructorToken", "if (isTokenProvider(provider", "else if (isTokenProvider", "else if (isClassProvider"],
  ...["if (options.lifecycle", "if (registrations.some", "if (registration.options.lifecycle", "if (!registration"],
];

/** Drops each block whose first line starts with `opening`. */
function withoutBlock(source: string, opening: string): string {
  const rest = source.replace(new RegExp(`^( +)${opening.replaceAll("(", "\\(")}.*?^\\1}`, "gms"), "");
  if (rest === source) throw new Error(`tsyringe's container has no ${opening}`);
  return rest;
}

function withoutUnused(source: string): string {
  const openings = [...UNUSED_METHODS.map((name) => `${name}(`), ...UNUSED_BRANCHES];
  const statements = new RegExp(`^ +this\\.(${[...UNUSED_METHODS, ...UNUSED_FIELDS].join("|")})(\\(| = ).*;$`, "gm");
  return openings.reduce(withoutBlock, source).replace(statements, "");
}

/** Tree shaking cannot drop a method, and half of tsyringe is methods that never run. Its version is pinned. */
export const leanInjector: Plugin = {
  name: "lean-injector",
  setup(bundler) {
    bundler.onLoad({ filter: /tsyringe[\\/]dist[\\/]esm2015[\\/]dependency-container\.js$/ }, ({ path }) => ({
      contents: withoutUnused(readFileSync(path, "utf8")),
    }));
  },
};

/** Gzip looks back only 32 KB, so a library in the midst of our code would part what is alike. */
export const librariesFirst: Plugin = {
  name: "libraries-first",
  setup(bundler) {
    // A bare import of them would be dropped, since they have no side effects.
    const libraries = 'export { custom } from "zod/mini"; export { createInjector } from "../registry/injector.js";';
    bundler.onLoad({ filter: /core[\\/]src[\\/]base[\\/]errors\.ts$/ }, ({ path }) => ({
      contents: `${libraries} ${readFileSync(path, "utf8")}`,
      loader: "ts",
    }));
  },
};
