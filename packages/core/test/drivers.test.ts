import { Readable } from "node:stream";
import {
  compress,
  compressChunks,
  compressSync,
  decompress,
  decompressChunks,
  decompressSync,
  takeInput,
} from "@xzkit/core";
import { describe, expect, it, vi } from "vitest";
import { collect, errorOf, expectBytes } from "../../../test/support/coding.js";
import { concat, utf8 } from "../../../test/support/data.js";
import { bytes, odd, raw, toyRegistry } from "./toys.js";

const registry = toyRegistry();
const RUNS = 6000;
const data = new Uint8Array(254 * RUNS).fill(1);
const file = concat(utf8("TOY!"), fullRuns(RUNS), [0]);

function fullRuns(count) {
  return Buffer.alloc(2 * count, bytes(254, 1));
}

const halves = (input) => [input.subarray(0, 3), bytes(), input.subarray(3)];

describe.each([
  ["synchronous calls", async (...args) => compressSync(...args), async (...args) => decompressSync(...args)],
  ["asynchronous calls", compress, decompress],
  [
    "chunks",
    async (input, options) => collect(compressChunks(halves(input), options)),
    async (input, options) => collect(decompressChunks(Readable.from(halves(input)), options)),
  ],
])("%s", (_, encode, decode) => {
  it("code data of many steps, and report rising totals", async () => {
    const reports = [];
    expectBytes(await encode(data, { registry, onProgress: (totals) => reports.push(totals) }), file);
    expect(reports.length).toBeGreaterThan(3);
    expect(reports).toEqual([...reports].sort((a, b) => a.bytesIn - b.bytesIn));
    expect(reports.at(-1)).toEqual({ bytesIn: data.length, bytesOut: file.length });
    expectBytes(await decode(file, { registry }), data);
  });

  it("refuse trailing data, or skip it with one warning", async () => {
    const padded = concat(file, [9]);
    await expect(decode(padded, { registry })).rejects.toMatchObject({ code: "TRAILING_DATA", offset: file.length });
    const onWarning = vi.fn();
    expectBytes(await decode(padded, { registry, trailing: "ignore", onWarning }), data);
    expect(onWarning.mock.calls).toMatchObject([[{ code: "TRAILING_DATA", offset: file.length }]]);
  });

  it("never give a short result", async () => {
    await expect(decode(file.subarray(0, -1), { registry })).rejects.toMatchObject({ code: "TRUNCATED" });
  });

  it("fail with the signal's own reason, before the work or during it", async () => {
    const reason = new Error("enough");
    await expect(decode(file, { registry, signal: AbortSignal.abort(reason) })).rejects.toBe(reason);
    const controller = new AbortController();
    const onProgress = vi.fn(() => controller.abort(reason));
    await expect(encode(data, { registry, signal: controller.signal, onProgress })).rejects.toBe(reason);
    expect(onProgress).toHaveBeenCalledOnce();
  });

  it("let a callback's error through as it is", async () => {
    const error = new RangeError("mine");
    const onProgress = () => {
      throw error;
    };
    await expect(decode(file, { registry, onProgress })).rejects.toBe(error);
  });
});

it("sees trailing data that starts exactly where a step ends", () => {
  const swallow = odd(() => ({ code: (io) => takeInput(io, Infinity).length > 0 }));
  expect(errorOf(() => decompressSync(new Uint8Array(1 << 20), raw("odd", swallow))).code).toBe("TRAILING_DATA");
});

it("lets a timer run during an asynchronous call", async () => {
  const trickle = odd(() => ({ code: (io) => io.outputPos++ < 0 }));
  const call = compress("", { ...raw("odd", trickle), signal: AbortSignal.timeout(1) });
  await expect(call).rejects.toMatchObject({ name: "TimeoutError" });
});

describe("a stream of chunks", () => {
  it("reads only as fast as its output is taken, and closes its source when left", async () => {
    const source = { pulled: 0, isClosed: false };
    function* endless() {
      try {
        for (; ; source.pulled++) yield fullRuns(RUNS);
      } finally {
        source.isClosed = true;
      }
    }
    for await (const chunk of decompressChunks(endless(), raw("runs"))) {
      expect(chunk.length).toBeLessThan(data.length);
      break;
    }
    await vi.waitFor(() => expect(source).toEqual({ pulled: 0, isClosed: true }));
  });

  it("yields what came before an error", async () => {
    const chunks = decompressChunks([bytes(2, 7, 255)], raw("runs"));
    expect((await chunks.next()).value).toEqual(bytes(7, 7));
    await expect(chunks.next()).rejects.toMatchObject({ code: "CORRUPT" });
  });

  it("passes its source's error through, and frees the coder", async () => {
    const error = new Error("disk");
    const dispose = vi.fn();
    const source = new ReadableStream({ pull: (controller) => controller.error(error) });
    await expect(
      collect(
        compressChunks(
          source,
          raw(
            "odd",
            odd(() => ({ code() {}, dispose })),
          ),
        ),
      ),
    ).rejects.toBe(error);
    expect(dispose).toHaveBeenCalledOnce();
  });

  it("stops on an abort while its source is silent", async () => {
    const chunks = compressChunks(new ReadableStream(), { registry, signal: AbortSignal.timeout(1) });
    await expect(collect(chunks)).rejects.toMatchObject({ name: "TimeoutError" });
  });

  it("keeps a character whole that two strings share", async () => {
    const packed = await collect(compressChunks(["a\ud83d", "", "\ude00\ud83d", bytes(98), "\ud83d"], raw("runs")));
    expect(decompressSync(packed, raw("runs"))).toEqual(utf8("a😀\ufffdb\ufffd"));
  });

  it.each([[undefined], [bytes(1)]])("refuses %o as its source", (source) => {
    expect(errorOf(() => compressChunks(source, { registry })).message).toContain("Expected an iterable of chunks");
  });
});
