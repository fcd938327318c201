// The memory figures come from a process of their own, which runs the built package with its real workers.
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { crc32 } from "node:zlib";
import { describe, expect, it } from "vitest";
import { concat, textBytes } from "./support/data.js";
import { runNode } from "./support/product.js";
import { has, scratchFolder, xz } from "./support/tools.js";

const MiB = 2 ** 20;

/** Runs `body`, which counts into `size`, and returns that with how far the resident memory rose. */
function measure(body, path = "") {
  const program = `
    import assert from "node:assert/strict";
    import { spawn } from "node:child_process";
    import { once } from "node:events";
    import { createReadStream, readFileSync } from "node:fs";
    import { text } from "node:stream/consumers";
    import { setTimeout as sleep } from "node:timers/promises";
    import { crc32 } from "node:zlib";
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
    ["5 GiB in one Block", 5120, "{ preset: 0, blockSize: Infinity }"],
    ["hundreds of Blocks on workers", 400, "{ preset: 0, threads: 2 }"],
  ])("is bounded for a stream of %s both ways, which xz verifies", (_, mebibytes, options) => {
    const body = `
      let [written, read] = [0, 0];
      function* source() {
        const chunk = Buffer.alloc(2 ** 20).map((_, index) => index % 64);
        for (let i = 0; i < ${mebibytes}; i++, sample()) {
          // No two are alike, so a position that wraps at 4 GiB shows.
          chunk.writeUInt32LE(i);
          written = crc32(chunk, written);
          yield chunk;
        }
      }
      const xz = spawn("bash", ["-o", "pipefail", "-c", "xz -dc | wc -c"], { stdio: ["pipe", "pipe", "inherit"] });
      const verdict = Promise.all([text(xz.stdout), once(xz, "exit")]);
      async function* alsoToXz(chunks) {
        for await (const chunk of chunks) {
          if (!xz.stdin.write(chunk)) await once(xz.stdin, "drain");
          yield chunk;
        }
        xz.stdin.end();
      }
      for await (const piece of decompressChunks(alsoToXz(compressChunks(source(), ${options})))) {
        read = crc32(piece, read);
        size += piece.length;
        sample();
      }
      assert.equal(read, written);
      const [counted, [status]] = await verdict;
      assert.deepEqual([Number(counted), status], [size, 0]);`;
    const { size, growth } = measure(body);
    expect(size).toBe(mebibytes * MiB);
    expect(growth).toBeLessThan(160 * MiB);
  });
});
