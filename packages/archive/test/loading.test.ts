import { spawnSync } from "node:child_process";
import { buildSync } from "esbuild";
import { describe, expect, it } from "vitest";
import { root } from "../../../test/support/product.js";
import { has } from "../../../test/support/tools.js";
import { workplace } from "./support.js";

/** What a new process prints that has the built `xzkit/archive` as `archive`. */
function printedBy(script, ...flags) {
  const program = `import * as archive from "xzkit/archive"; ${script}`;
  const { stdout, stderr } = spawnSync(process.execPath, [...flags, "--input-type=module", "--eval", program], {
    cwd: root,
    encoding: "utf8",
  });
  return (stdout + stderr).trim();
}

it.each(["browser", "node"])("a bundle for %s starts without the libraries that few archives need", (platform) => {
  const { outputFiles, metafile } = buildSync({
    stdin: { contents: 'export * from "xzkit/archive";', resolveDir: root },
    ...{ bundle: true, splitting: true, format: "esm", platform, outdir: "out", write: false, metafile: true },
    absWorkingDir: root,
  });
  const first = new Set(["out/stdin.js"]);
  for (const path of first) {
    for (const each of metafile.outputs[path].imports)
      if (each.kind === "import-statement" && !each.external) first.add(each.path);
  }
  const textOf = (isFirst) =>
    outputFiles
      .flatMap(({ path, text }) => (first.has(`out/${path.split(/[/\\]/).at(-1)}`) === isFirst ? text : []))
      .join();
  // Something that only fzstd, libzstd, pako, hyparquet's LZ4 and zip.js have.
  for (const mark of [
    "invalid zstd data",
    "CStreamOutSize",
    "invalid stored block lengths",
    "lz4 offset out of range",
    "ERR_INVALID_PASSWORD =",
  ]) {
    expect([mark, textOf(true).includes(mark), textOf(false).includes(mark)]).toEqual([mark, false, true]);
  }
});

describe.skipIf(process.platform === "win32" || !has("zstd", "gzip"))("in a new process", () => {
  it("a user's format finds the decoders of its registry ready", () => {
    const { sh, at } = workplace({ text: "inside" });
    sh("zstd -q text; gzip text");
    const script = `
      import { readFileSync } from "node:fs";
      import { decompressSync } from "xzkit";
      archive.registerArchiveFormat({ name: "mine", suffixes: [], detect: () => true, async *read(_, { registry }) {
        for (const path of ${JSON.stringify([at("text.zst"), at("text.gz")])})
          console.log(Buffer.from(decompressSync(readFileSync(path), { registry })).toString());
      } });
      await archive.listArchive(new Uint8Array(1));`;
    expect(printedBy(script)).toBe("inside\ninside");
  });

  it("writing zstd without WebAssembly names a remedy, and leaves no file", () => {
    const { at, sh } = workplace({});
    const options = JSON.stringify({ file: at("new/a.tar.zst"), entries: [{ name: "a" }] });
    const script = `delete globalThis.WebAssembly; await archive.createArchive(${options}).catch((error) => console.log(error.code, error.message));`;
    expect(printedBy(script)).toMatch(/^UNSUPPORTED Writing zstd needs WebAssembly.*choose tar\.xz or tar\.gz$/);
    expect(sh("ls -A")).toHaveLength(0);
  });
});
