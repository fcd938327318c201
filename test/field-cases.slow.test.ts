// The memory figures come from a process of their own, which runs the built package with its real workers.
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { crc32 } from "node:zlib";
import { describe, expect, it } from "vitest";
import { concat, textBytes } from "./support/data.js";
import { runNode } from "./support/product.js";
import { has, run, scratchFolder, xz } from "./support/tools.js";

const MiB = 2 ** 20;

/** Runs `body`, which counts into `size`, and returns that with how far the resident memory rose. */
function measure(body, path) {
  const program = `
    import { createReadStream, createWriteStream, readFileSync } from "node:fs";
    import { pipeline } from "node:stream/promises";
    import { setTimeout as sleep } from "node:timers/promises";
    import { compressChunks, decompressChunks, decompressSync } from "xzkit";
    const path = process.argv[1];
    const before = process.memoryUsage.rss();
    let size = 0;
    let peak = 0;
    const sample = () => { peak = Math.max(peak, process.memoryUsage.rss()); };
    ${body}
    sample();
    console.log(JSON.stringify({ size, growth: peak - before }));`;
  return runNode(["--input-type=module", "-e", program, path], { timeout: 600_000 });
}

function saved(bytes) {
  const path = join(scratchFolder(), "file");
  writeFileSync(path, bytes);
  return path;
}

describe.skipIf(!has("xz"))("memory", () => {
  it.each([
    ["one Block", ["-T1"]],
    ["Blocks with sizes", ["-T2", "--block-size=24MiB"]],
    [".lzma", ["-Flzma"]],
  ])("stays flat for 100 MB of zeros in %s and a slow reader", (_, args) => {
    const body = `
      for await (const chunk of decompressChunks(createReadStream(path))) {
        await sleep(size === 0 ? 500 : 2);
        size += chunk.length;
        sample();
      }`;
    const { size, growth } = measure(body, saved(xz(["-0", ...args], new Uint8Array(100e6))));
    expect(size).toBe(100e6);
    // Chunks that the reader has dropped stay resident until the collector comes round.
    expect(growth).toBeLessThan(64 * MiB);
  });

  it("follows the data of a second Stream that declares a dictionary of 4 GiB", () => {
    const stream = xz(["-T1", "-0"], textBytes(1000));
    const greedy = Buffer.from(stream);
    greedy[16] = 40;
    greedy.writeUInt32LE(crc32(greedy.subarray(12, 20)), 20);
    const { size, growth } = measure(
      "size = decompressSync(readFileSync(path)).length;",
      saved(concat(stream, greedy)),
    );
    expect(size).toBe(2000);
    expect(growth).toBeLessThan(32 * MiB);
  });

  it.each([
    ["over 4 GiB in one Block", 4100, "{ preset: 0, blockSize: Infinity }"],
    ["hundreds of Blocks on workers", 400, "{ preset: 0, threads: 2 }"],
  ])("is bounded for a stream of %s, which xz verifies", (_, mebibytes, options) => {
    const path = saved("");
    const body = `
      const chunk = new Uint8Array(2 ** 20).map((_, index) => index % 64);
      function* source() {
        for (let i = 0; i < ${mebibytes}; i++, sample()) yield chunk;
      }
      await pipeline(compressChunks(source(), ${options}), createWriteStream(path));
      for await (const piece of decompressChunks(createReadStream(path))) {
        if (piece[0] !== size % 64) throw new Error("wrong byte at " + size);
        size += piece.length;
        sample();
      }`;
    const { size, growth } = measure(body, path);
    expect(size).toBe(mebibytes * MiB);
    expect(growth).toBeLessThan(160 * MiB);
    const counted = run("bash", ["-o", "pipefail", "-c", 'xz -dc < "$0" | wc -c', path]);
    expect(Number(Buffer.from(counted))).toBe(size);
  });
});
