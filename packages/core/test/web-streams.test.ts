import { CompressStream, compressSync, createEncoder, DecompressStream, decompressSync } from "@xzkit/core";
import { describe, expect, it, vi } from "vitest";
import { collect, drive, errorOf, expectBytes } from "../../../test/support/coding.js";
import { concat, mixedBytes, utf8 } from "../../../test/support/data.js";
import { has, xz } from "../../../test/support/tools.js";
import { bomb, HELLO, HELLO_XZ, options, packed, registry, settle, text, withWorkers } from "./stream-support.js";

const through = (stream, ...chunks) => collect(ReadableStream.from(chunks).pipeThrough(stream));
const bytewise = (bytes) => Array.from(bytes, (byte) => Uint8Array.of(byte));

describe("CompressStream", () => {
  it.skipIf(!has("xz"))("writes the bytes of one call, which xz reads", async () => {
    const stream = new CompressStream(options);
    const file = await through(stream, text.subarray(0, 7), new ArrayBuffer(0), text.subarray(7));
    expectBytes(file, packed);
    expectBytes(xz(["-d"], file), text);
    expect([stream.bytesIn, stream.bytesOut]).toEqual([text.length, file.length]);
  });

  it("keeps a character whole that two strings share", async () => {
    const file = await through(new CompressStream(options), "a\ud83d", "\ude00\ud83d");
    expect(decompressSync(file, options)).toEqual(utf8("a😀\ufffd"));
  });

  it("flushes and changes filters in order with writes that nobody awaited", async () => {
    const stream = new CompressStream(options);
    const writer = stream.writable.getWriter();
    const calls = [writer.write("one"), writer.write("two"), stream.flush(), writer.write("three")];
    calls.push(
      stream.flush("full"),
      stream.updateFilters("delta lzma2:preset=0"),
      writer.write("four"),
      writer.close(),
    );
    await Promise.all(calls);

    const encoder = createEncoder(options);
    const parts = [drive(encoder, utf8("onetwo"), { action: "sync-flush" })];
    parts.push(drive(encoder, utf8("three"), { action: "full-flush" }));
    encoder.updateFilters("delta lzma2:preset=0");
    expectBytes(await collect(stream.readable), concat(...parts, drive(encoder, utf8("four"))));
    await expect(stream.flush()).resolves.toBeUndefined();
    await expect(stream.updateFilters("lzma2")).rejects.toMatchObject({ code: "USAGE" });
  });

  it("fails both sides, and the calls that wait, for a chunk that is no data", async () => {
    const stream = new CompressStream(options);
    const writer = stream.writable.getWriter();
    const calls = [writer.write(7), writer.write("x"), stream.flush(), collect(stream.readable)];
    for (const { reason } of await Promise.allSettled(calls)) expect(reason).toMatchObject({ code: "USAGE" });
  });

  it("delivers the Blocks that workers finish while the writer is silent", async () => {
    const { registry, seen } = withWorkers();
    const data = mixedBytes(3 << 16);
    const settings = { registry, preset: 0, blockSize: 1 << 16 };
    const whole = compressSync(data, settings);
    const stream = new CompressStream(settings);
    const output = collect(stream.readable);
    const writer = stream.writable.getWriter();
    await writer.write(data);
    await vi.waitFor(() => expect(stream.bytesOut).toBeGreaterThan(whole.length - 64), 20_000);
    await writer.close();
    expectBytes(await output, whole);
    expect(seen).toMatchObject({ blocks: 3, openSessions: 0 });
  });

  it("stores a size that it is told in .lzma, and fails if that is wrong", async () => {
    const lzma = { ...options, format: "lzma" };
    expectBytes(await through(new CompressStream({ ...lzma, inputSize: 5 }), HELLO), compressSync(HELLO, lzma));
    await expect(through(new CompressStream({ ...lzma, inputSize: 6 }), HELLO)).rejects.toThrow(/6/);
    expect(errorOf(() => new CompressStream({ ...lzma, inputSize: -1 })).message).toContain("options.inputSize");
  });
});

describe("DecompressStream", () => {
  it("reads xz's bytes one by one, and tells the format and the check", async () => {
    const stream = new DecompressStream({ registry });
    expect(await through(stream, ...bytewise(HELLO_XZ))).toEqual(HELLO);
    expect(stream).toMatchObject({ format: "xz", checkId: 1, bytesIn: HELLO_XZ.length, bytesOut: 5 });
  });

  it("hands a late reader what came before a fault", async () => {
    const reader = new Blob([HELLO_XZ.subarray(0, -1)]).stream().pipeThrough(new DecompressStream(options)).getReader();
    await settle();
    expect((await reader.read()).value).toEqual(HELLO);
    await expect(reader.read()).rejects.toMatchObject({ code: "TRUNCATED" });
  });

  it.each([
    ["junk", {}, concat([0, 0, 0xfd, 0x37], text.subarray(0, 9))],
    ["a second Stream", { concatenated: false }, HELLO_XZ],
  ])("tells where the data ended, and hands over %s that follows, however it is cut", async (_, settings, rest) => {
    const input = concat(HELLO_XZ, rest);
    for (const chunks of [[input], bytewise(input)]) {
      const [onEnd, onTrailing, onWarning] = [vi.fn(), vi.fn(), vi.fn()];
      const stream = new DecompressStream({ registry, ...settings, onEnd, onTrailing, onWarning });
      expect(await through(stream, ...chunks)).toEqual(HELLO);
      expect(concat(...onTrailing.mock.calls.flat())).toEqual(rest);
      expect(onEnd.mock.calls).toEqual([[{ bytesIn: HELLO_XZ.length, bytesOut: 5 }]]);
      expect(onWarning.mock.calls).toMatchObject([[{ code: "TRAILING_DATA", offset: HELLO_XZ.length }]]);
    }
    const strict = new DecompressStream({ registry, ...settings });
    await expect(through(strict, HELLO_XZ, rest)).rejects.toMatchObject({ code: "TRAILING_DATA" });
  });

  it("tells of the end of one Stream while the writer stays open", async () => {
    const onEnd = vi.fn();
    await new DecompressStream({ registry, concatenated: false, onEnd }).writable.getWriter().write(HELLO_XZ);
    expect(onEnd).toHaveBeenCalledOnce();
  });
});

describe("a web stream whose one chunk expands to a gibibyte", () => {
  const reason = new Error("enough");

  async function stalled(extra = {}) {
    const { seen, options } = bomb();
    const stream = new DecompressStream({ ...options, ...extra });
    const writer = stream.writable.getWriter();
    const write = writer.write(Uint8Array.of(1)).catch((error) => error);
    const reader = stream.readable.getReader();
    await reader.read();
    await settle();
    expect(seen.written).toBeLessThan(1 << 20);
    return { seen, writer, write, reader };
  }

  it("waits for its reader, and passes a cancel to the writer", async () => {
    const { seen, write, reader } = await stalled();
    await reader.cancel(reason);
    expect(await write).toBe(reason);
    expect(seen.disposals).toBe(1);
  });

  it("passes the writer's abort to the reader", async () => {
    const { seen, writer, reader } = await stalled();
    await writer.abort(reason);
    await expect(reader.read()).rejects.toBe(reason);
    expect(seen.disposals).toBe(1);
  });

  it("fails both sides with the reason of its signal", async () => {
    const controller = new AbortController();
    const { seen, write, reader } = await stalled({ signal: controller.signal });
    controller.abort(reason);
    expect(await write).toBe(reason);
    await expect(reader.read()).rejects.toBe(reason);
    expect(seen.disposals).toBe(1);
  });
});

it("cancels a silent source when the reader cancels", async () => {
  const cancel = vi.fn();
  await new ReadableStream({ cancel }).pipeThrough(new CompressStream(options)).cancel("enough");
  await vi.waitFor(() => expect(cancel).toHaveBeenCalledWith("enough"));
});

it("fails the stream, not its constructor, for a signal that has fired", async () => {
  await expect(through(new CompressStream({ ...options, signal: AbortSignal.abort("late") }))).rejects.toBe("late");
});

it("a flush settles though a write before it came after the close", async () => {
  const stream = new CompressStream(options);
  const writer = stream.writable.getWriter();
  const closing = writer.close();
  const late = writer.write("late").catch((error) => error);
  await Promise.all([stream.flush(), closing]);
  expect(await late).toBeInstanceOf(TypeError);
  expect(decompressSync(await collect(stream.readable), options)).toHaveLength(0);
});

it("the streams obey inherited options, as the calls do", async () => {
  const inherited = Object.create({ ...options, maxOutputSize: 10 });
  await expect(through(new CompressStream(inherited), text)).rejects.toMatchObject({ code: "OUTPUT_LIMIT" });
  await expect(through(new DecompressStream(inherited), packed)).rejects.toMatchObject({ code: "OUTPUT_LIMIT" });
});
