import { readFileSync } from "node:fs";
import { basename, join, relative } from "node:path";
import { type BuildOptions, build, type Plugin } from "esbuild";
import { packagePath, root } from "../paths.js";
import { licenceNotices, NOTICES_FILE } from "./notices.js";
import type { Files } from "./output.js";

/** Leaves Node's modules to the runtime, and lets a CommonJS dependency reach them where there is no `require`. */
const nodeBuiltins: Plugin = {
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
const zodForWebpack: Plugin = {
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

/**
 * esbuild makes a chunk for each set of entries that reaches a file, and Node takes half a millisecond to load one. So
 * every entry, and every target of an `import()`, is made to reach all that `xzkit` holds, which puts it in one chunk.
 * That code has no side effects, and a user's bundler drops what it does not need.
 */
const fewChunks: Plugin = {
  name: "few-chunks",
  setup(bundler) {
    const resolveDir = packagePath("bundle", "src");
    bundler.onLoad({ filter: /bundle[\\/]src[\\/]decoders\.ts$/ }, ({ path }) => ({
      contents: `import "./api.js"; import "./workers.js"; ${readFileSync(path, "utf8")}`,
      loader: "ts",
    }));
    bundler.onResolve({ filter: /^\./ }, ({ path, kind, resolveDir: from }) =>
      kind === "dynamic-import" && !from.includes("node_modules")
        ? { path: relative(resolveDir, join(from, path)), namespace: "lazy" }
        : undefined,
    );
    bundler.onLoad({ filter: /./, namespace: "lazy" }, ({ path }) => ({
      contents: `import "./decoders.js"; export * from ${JSON.stringify(`./${path}`)};`,
      resolveDir,
    }));
  },
};

/** One character beyond ASCII, even in a comment, makes V8 hold and scan the whole file at two bytes a character. */
function asAscii(code: string): string {
  return code.replace(/[\u0080-\uffff]/g, (char) => `\\u${char.charCodeAt(0).toString(16).padStart(4, "0")}`);
}

/** A user's bundler keeps an unused `1 << 20`, since an operator might have side effects, unless it is told. */
function withPureConstants(code: string): string {
  return code.replace(
    /^(var [A-Z][A-Z\d_]+ = )([\w(][\w ()]* [-+*/<][-+*/<\w ().]*);$/gm,
    "$1/* @__PURE__ */ (() => $2)();",
  );
}

/** Gzip codes kernels and JavaScript a kilobyte smaller when they are not mixed. The functions are hoisted. */
function withKernelsLast(code: string): string {
  const kernel = /^function kernelText\d*\(\) \{\s*return .*;\s*\}\n/gm;
  return [code.replace(kernel, ""), ...(code.match(kernel) ?? [])].join("");
}

/** Lets a worker import a plug-in that reaches this file by a relative path. */
function markedPortable(name: string, code: string): string {
  return code.startsWith("#!") ? code : `// xzkit-portable: ${name}\n${code}`;
}

const COMMON = {
  absWorkingDir: root,
  bundle: true,
  target: "es2022",
  platform: "neutral",
  mainFields: ["module", "main"],
  conditions: ["xzkit-source", "module"],
  // The same module as ESM: it is smaller, and its helpers set no globals.
  alias: { "tsyringe/dist/cjs/dependency-container.js": "tsyringe/dist/esm2015/dependency-container.js" },
  legalComments: "none",
  write: false,
} satisfies BuildOptions;

/** The script of Node's workers, in a form that runs whether it is evaluated as a module or as CommonJS. */
async function workerSource(): Promise<string> {
  const { outputFiles } = await build({
    ...COMMON,
    entryPoints: [packagePath("bundle", "src", "xzkit-worker.node.ts")],
    format: "cjs",
    external: ["node:*"],
    minifyWhitespace: true,
  });
  const start =
    'import("node:module").then((loader) => { "use strict"; const require = loader.createRequire(process.execPath);';
  // As an error of the worker, since a flag can hide a rejection.
  return `${start}\n${outputFiles[0]?.text}}).catch((error) => process.nextTick(() => { throw error; }));`;
}

/**
 * Bundles the entry files of `packages/bundle` with all that they use. Shared code goes into chunks, so that every entry
 * sees one registry, and all files lie in one folder, so that a chunk finds the workers' script beside itself.
 */
export async function bundleEntries(entries: string[]): Promise<Files> {
  const { outputFiles, metafile, warnings } = await build({
    ...COMMON,
    entryPoints: entries.map((entry) => packagePath("bundle", "src", `${entry}.ts`)),
    outdir: join(root, "dist"),
    splitting: true,
    format: "esm",
    define: { WORKER_SOURCE: JSON.stringify(await workerSource()) },
    plugins: [nodeBuiltins, zodForWebpack, fewChunks],
    metafile: true,
  });
  if (warnings.length > 0) throw new Error("The bundle has warnings");
  const files: Files = new Map(
    outputFiles.map(({ path, text }) => [
      basename(path),
      markedPortable(basename(path), withKernelsLast(withPureConstants(asAscii(text)))),
    ]),
  );
  return files.set(NOTICES_FILE, licenceNotices(Object.keys(metafile.inputs)));
}
