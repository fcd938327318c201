import { readFileSync } from "node:fs";
import { basename, join, relative } from "node:path";
import { type BuildOptions, build, type OutputFile, type Plugin } from "esbuild";
import { packagePath, root } from "../paths.js";
import { finishChunk } from "./chunk.js";
import { leanInjector, librariesFirst, nodeBuiltins, zodForWebpack } from "./libraries.js";
import { licenceNotices, NOTICES_FILE } from "./notices.js";
import type { Files } from "./output.js";

/** A file, and a small one without side effects that is to lie in its chunk, since `xzkit` in Node loads both. */
const COMPANIONS = new Map([
  [packagePath("bundle", "src", "preloaded.ts"), packagePath("core", "src", "extras", "archive", "file-names.ts")],
  [packagePath("source-file", "src", "index.ts"), packagePath("node", "src", "platform.ts")],
]);

/**
 * esbuild makes a chunk for each set of entries that reaches a file, and Node takes half a millisecond to load one. So
 * every entry, and every target of an `import()`, is made to reach all that `xzkit` holds, which puts it in one chunk.
 * That code has no side effects, and a user's bundler drops what it does not need.
 */
const fewChunks: Plugin = {
  name: "few-chunks",
  setup(bundler) {
    const resolveDir = packagePath("bundle", "src");
    const reachAll = ["./api.js", "./workers.js", "./preloaded.js"].map((path) => `import "${path}";`).join(" ");
    bundler.onLoad({ filter: /bundle[\\/]src[\\/](decoders|standard|bzip2|ppmd|testing)\.ts$/ }, ({ path }) => ({
      contents: `${reachAll} ${readFileSync(path, "utf8")}`,
      loader: "ts",
    }));
    bundler.onLoad({ filter: /\.ts$/ }, ({ path }) => {
      if (!COMPANIONS.has(path)) return undefined;
      return {
        contents: `${readFileSync(path, "utf8")} export * from ${JSON.stringify(COMPANIONS.get(path))};`,
        loader: "ts",
      };
    });
    bundler.onResolve({ filter: /^\./ }, ({ path, kind, resolveDir: from }) =>
      kind === "dynamic-import" && !from.includes("node_modules")
        ? { path: relative(resolveDir, join(from, path)), namespace: "lazy" }
        : undefined,
    );
    bundler.onLoad({ filter: /./, namespace: "lazy" }, ({ path }) => ({
      contents: `${reachAll} export * from ${JSON.stringify(`./${path}`)};`,
      resolveDir,
    }));
  },
};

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
 * esbuild has every entry import its chunk of helpers, and the chunks whose files were all shaken out. Neither has any
 * source of ours, so Node need not load them unless a name is wanted.
 */
function withoutIdleImports(outputs: readonly OutputFile[]): [name: string, code: string][] {
  const idle = outputs.filter(({ text }) => !/^(\/\/ |import )/m.test(text));
  const pruned = (code: string): string =>
    idle.reduce((rest, { path }) => rest.replace(`import "./${basename(path)}";\n`, ""), code);
  return outputs.filter(({ text }) => text !== "").map(({ path, text }) => [basename(path), pruned(text)]);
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
    plugins: [nodeBuiltins, zodForWebpack, leanInjector, librariesFirst, fewChunks],
    metafile: true,
  });
  if (warnings.length > 0) throw new Error("The bundle has warnings");
  const files: Files = new Map();
  for (const [name, code] of withoutIdleImports(outputFiles)) files.set(name, await finishChunk(name, code));
  return files.set(NOTICES_FILE, licenceNotices(Object.keys(metafile.inputs)));
}
