import { gzipSync } from "node:zlib";
import { buildSync } from "esbuild";
import { expect, it } from "vitest";
import { root } from "./support/product.js";

function gzippedSize(entry) {
  const stdin = { contents: `export * from "${entry}";`, resolveDir: root };
  const [bundle] = buildSync({ stdin, bundle: true, minify: true, format: "esm", write: false }).outputFiles;
  return gzipSync(bundle.contents, { level: 9 }).length;
}

it.each([
  ["xzkit", 80_000],
  ["xzkit/decode", 38_000],
])("%s, with all its exports, bundles to at most %i bytes gzipped", (entry, limit) => {
  expect(gzippedSize(entry)).toBeLessThanOrEqual(limit);
});
