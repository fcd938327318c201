import { createRequire } from "node:module";
import { describe, expect, it } from "vitest";
import { concat, randomBytes } from "./support/data.js";
import { EMPTY_BZ2, lzipMember, repeated, xzStream } from "./support/hostile-files.js";
import { has, xz } from "./support/tools.js";
import { watchedRegistry, xzkit } from "./support/workers.js";

const { bz2Container, bzip2Filter } = createRequire(import.meta.url)("xzkit/bzip2");
const registry = xzkit.defaultRegistry.child();
registry.registerFilter(bzip2Filter);
registry.registerContainer(bz2Container);

it.skipIf(!has("xz"))("xz takes the files that these tests put together", () => {
  const file = concat(xzStream({ text: "ab", blocks: 3 }), xzStream({ blocks: 0 }), xzStream({ blocks: 2, check: 0 }));
  expect(Buffer.from(xz(["-d"], file)).toString()).toBe("ababab");
  expect(xz(["-d"], lzipMember({}))).toHaveLength(0);
});

describe("input that gives no output", () => {
  /** A signal that aborts at the next turn of the event loop. */
  function soon() {
    const controller = new AbortController();
    setImmediate(() => controller.abort());
    return controller.signal;
  }

  it.each([
    ["empty Streams", () => repeated(xzStream({ blocks: 0 }), 2e5), true],
    ["empty Blocks", () => xzStream({ blocks: 3e5 }), true],
    ["padding", () => concat(xzStream({}), new Uint8Array(64 << 20)), true],
    ["empty lzip members", () => repeated(lzipMember({}), 2e5), false],
    ["empty bzip2 streams", () => repeated(EMPTY_BZ2, 1e6), false],
  ])("lets the event loop turn, and obeys an abort: %s", async (_, make, isXz) => {
    const file = make();
    const calls = [
      (signal) => xzkit.decompress(file, { signal, registry }),
      (signal) => xzkit.decompressChunks([file], { signal, registry }).next(),
      ...(isXz ? [(signal) => xzkit.openXz(file, { signal })] : []),
    ];
    for (const call of calls) await expect(call(soon())).rejects.toMatchObject({ name: "AbortError" });
  });

  it.each([
    ["Streams", repeated(xzStream({ text: "a" }), 20_000)],
    ["Blocks", xzStream({ text: "a", blocks: 50_000 })],
    ["padding", concat(xzStream({ text: "a" }), new Uint8Array(1 << 20))],
  ])("is not walked for its size first, which could not pause: %s", (_, file) => {
    const { expectedSize } = registry.findContainer("xz").decoder;
    expect(expectedSize(file)).toBeUndefined();
    expect(expectedSize(xzStream({ text: "a", blocks: 5000 }))).toBe(5000);
  });
});

it("a file warns once for each kind of check that is missing, however many Streams it has", async () => {
  const unknown = xzStream({ text: "b", check: 2 });
  const file = repeated(concat(unknown, xzStream({ text: "a", check: 0 })), 100);
  const reads = [xzkit.decompressSync, (...args) => xzkit.openXzSync(...args).read(0, 200)];
  for (const read of reads) {
    const warnings = [];
    expect(read(file, { ignoreCheck: "unknown", onWarning: (warning) => warnings.push(warning) })).toHaveLength(200);
    expect(warnings).toMatchObject([
      { code: "UNSUPPORTED_CHECK", offset: 0 },
      { code: "NO_CHECK", offset: unknown.length },
    ]);
  }
});

it("a Block that expands enormously is not decoded whole by a worker, past maxOutputSize", async () => {
  const ordinary = xzkit.compressSync(randomBytes(256 << 10), { preset: 0, blockSize: 128 << 10 });
  const bomb = xzkit.compressSync(new Uint8Array(8 << 20), { preset: 0, blockSize: 8 << 20 });
  const { registry, replies } = watchedRegistry();
  const decoding = xzkit.decompress(concat(ordinary, bomb), { registry, maxOutputSize: 1 << 20 });
  await expect(decoding).rejects.toMatchObject({ code: "OUTPUT_LIMIT" });
  expect(replies()).toBe(2);
});
