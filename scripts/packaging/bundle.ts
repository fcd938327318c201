import { readFileSync } from "node:fs";
import { basename, join } from "node:path";
import { build, type Plugin } from "esbuild";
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
      contents: `import { createRequire } from "node:module"; module.exports = createRequire(process.execPath)("${path}");`,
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
 * Bundles the entry files of `packages/bundle` with all that they use. Shared code goes into chunks, so that every entry
 * sees one registry, and all files lie in one folder, so that a chunk finds the workers' scripts beside itself.
 */
export async function bundleEntries(entries: string[]): Promise<Files> {
  const { outputFiles, metafile, warnings } = await build({
    absWorkingDir: root,
    entryPoints: entries.map((entry) => packagePath("bundle", "src", `${entry}.ts`)),
    outdir: join(root, "dist"),
    bundle: true,
    splitting: true,
    format: "esm",
    target: "es2022",
    platform: "neutral",
    mainFields: ["module", "main"],
    conditions: ["xzkit-source", "module"],
    // The same module as ESM: it is smaller, and its helpers set no globals.
    alias: { "tsyringe/dist/cjs/dependency-container.js": "tsyringe/dist/esm2015/dependency-container.js" },
    plugins: [nodeBuiltins, zodForWebpack],
    legalComments: "none",
    metafile: true,
    write: false,
  });
  if (warnings.length > 0) throw new Error("The bundle has warnings");
  const files: Files = new Map(outputFiles.map(({ path, text }) => [basename(path), text]));
  return files.set(NOTICES_FILE, licenceNotices(Object.keys(metafile.inputs)));
}
