import { once } from "node:events";
import { Readable, Transform } from "node:stream";
import { pipeline } from "node:stream/promises";
import { promisify } from "node:util";
import { constants } from "node:zlib";
import { compressSync, createEncoder } from "@xzkit/core";
import { createCompress, createDecompress } from "@xzkit/node";
import { describe, expect, it, vi } from "vitest";
import { collect, drive, errorOf, expectBytes } from "../../../test/support/coding.js";
import { concat, mixedBytes, utf8 } from "../../../test/support/data.js";
import { has, xz } from "../../../test/support/tools.js";
import {
  bomb,
  decodable,
  HELLO,
  HELLO_XZ,
  options,
  packed,
  settle,
  text,
  withWorkers,
} from "../../core/test/stream-support.js";

const through = (stream, ...chunks) => pipeline(Readable.from(chunks), stream, collect);

describe("createCompress", () => {
  it.skipIf(!has("xz"))("is a Transform that writes the bytes of one call, which xz reads", async () => {
    const stream = createCompress({ ...options, highWaterMark: 1 });
    const file = await through(stream, text.subarray(0, 9), text.subarray(9));
    expectBytes(file, packed);
    expectBytes(xz(["-d"], file), text);
    expect(stream).toBeInstanceOf(Transform);
    expect(stream).toMatchObject({ bytesWritten: text.length, bytesOut: file.length, readableHighWaterMark: 1 });
  });

  it("has all that was written ready to read when a flush calls back", async () => {
    const stream = createCompress(options);
    stream.write("hello");
    await promisify(stream.flush).call(stream);
    expect(decodable(stream.read())).toEqual(HELLO);
    await promisify(stream.close).call(stream);
    expect(stream.closed).toBe(true);
  });

  it.each([
    ["Z_NO_FLUSH", "run"],
    ["Z_PARTIAL_FLUSH", "sync-flush"],
    ["Z_SYNC_FLUSH", "sync-flush"],
    ["Z_BLOCK", "sync-flush"],
    ["Z_FULL_FLUSH", "full-flush"],
    ["Z_FINISH", "finish"],
  ])("takes zlib's %s for %s", async (name, action) => {
    const parts = [];
    const stream = createCompress(options).on("data", (chunk) => parts.push(chunk));
    stream.write("hello");
    await promisify(stream.flush).call(stream, constants[name]);
    const encoder = createEncoder(options);
    const flushed = action === "run" ? concat() : drive(encoder, HELLO, { action });
    expectBytes(decodable(concat(...parts)), action === "run" ? concat() : HELLO);
    await once(stream.end(), "end");
    expectBytes(concat(...parts), concat(flushed, drive(encoder, action === "run" ? HELLO : concat())));
  });

  it("flushes and changes filters in order with the writes, also when corked", async () => {
    const stream = createCompress(options);
    const calls = [];
    stream.cork();
    stream.write("one");
    stream.flush("sync", () => calls.push("sync"));
    stream.write("two");
    stream.flush("full", () => calls.push("full"));
    stream.updateFilters("delta lzma2:preset=0", () => calls.push("filters"));
    stream.end("three");
    const late = promisify(stream.flush).call(stream);

    const encoder = createEncoder(options);
    const parts = [drive(encoder, utf8("one"), { action: "sync-flush" })];
    parts.push(drive(encoder, utf8("two"), { action: "full-flush" }));
    encoder.updateFilters("delta lzma2:preset=0");
    expectBytes(await collect(stream), concat(...parts, drive(encoder, utf8("three"))));
    expect(calls).toEqual(["sync", "full", "filters"]);
    await late;
  });

  it.each([
    ["a wrong chain", {}, (stream, done) => stream.updateFilters("delta", done), "OPTIONS"],
    ["an unknown kind of flush", {}, (stream, done) => stream.flush(9, done), "USAGE"],
    ["a flush of .lzma", { format: "lzma" }, (stream, done) => stream.flush(done), "UNSUPPORTED"],
  ])("fails for %s, and tells the callback", async (_, settings, act, code) => {
    const stream = createCompress({ ...options, ...settings });
    const [told, [emitted]] = await Promise.all([new Promise((done) => act(stream, done)), once(stream, "error")]);
    expect(emitted.code).toBe(code);
    expect(told).toBe(emitted);
  });

  it("refuses wrong options at once", () => {
    expect(errorOf(() => createCompress({ ...options, level: 9 })).message).toContain("level");
    expect(errorOf(() => createCompress(9)).code).toBe("OPTIONS");
  });

  it("delivers the Blocks that workers finish while the writer is silent, and lets them go when destroyed", async () => {
    const { registry, seen } = withWorkers();
    const data = mixedBytes(3 << 16);
    const settings = { registry, preset: 0, blockSize: 1 << 16 };
    const parts = [];
    const stream = createCompress(settings).on("data", (chunk) => parts.push(chunk));
    stream.write(data);
    await vi.waitFor(() => expect(decodable(concat(...parts)).length).toBe(data.length), 20_000);
    stream.destroy();
    await vi.waitFor(() => expect(seen).toMatchObject({ blocks: 3, openSessions: 0 }));
  });
});

describe("createDecompress", () => {
  it("reads xz's bytes, and tells the format and the check", async () => {
    const stream = createDecompress(options);
    expect(await through(stream, HELLO_XZ, HELLO_XZ)).toEqual(utf8("hellohello"));
    expect(stream).toMatchObject({ format: "xz", checkId: 1, bytesWritten: 2 * HELLO_XZ.length });
  });

  it("warns of a missing check, and reports progress", async () => {
    const [onWarning, onProgress] = [vi.fn(), vi.fn()];
    const file = compressSync(HELLO, { ...options, check: "none" });
    await through(createDecompress({ ...options, onWarning, onProgress }), file);
    expect(onWarning.mock.calls).toMatchObject([[{ code: "NO_CHECK" }]]);
    expect(onProgress).toHaveBeenLastCalledWith({ bytesIn: file.length, bytesOut: 5 });
  });

  it("fails for input that is cut short or missing", async () => {
    await expect(through(createDecompress(options), packed.slice(0, -1))).rejects.toMatchObject({ code: "TRUNCATED" });
    await expect(through(createDecompress(options))).rejects.toMatchObject({ code: "TRUNCATED" });
  });

  it("lets a pipeline end well after trailing bytes, and hands them all over", async () => {
    const onTrailing = vi.fn();
    const stream = createDecompress({ ...options, onTrailing });
    expect(await through(stream, concat(HELLO_XZ, [7]), text, text)).toEqual(HELLO);
    expectBytes(concat(...onTrailing.mock.calls.flat()), concat([7], text, text));
    expect(stream.bytesWritten).toBe(HELLO_XZ.length);
  });

  it("passes plain input through", async () => {
    expectBytes(await through(createDecompress({ ...options, passthrough: true }), text), text);
  });

  it("expands a chunk only as fast as it is read, and frees the coder when destroyed", async () => {
    const { seen, options } = bomb();
    const stream = createDecompress(options);
    const written = new Promise((resolve) => stream.write(Uint8Array.of(1), resolve));
    await settle();
    const { length } = stream.read();
    await settle();
    expect(seen.written).toBe(2 * length);
    expect(length).toBeLessThan(1 << 20);
    stream.destroy();
    expect(seen.disposals).toBe(1);
    expect(await written).toBeInstanceOf(Error);
  });

  it("fails with the reason of its signal while nobody reads or writes", async () => {
    const { seen, options } = bomb();
    const controller = new AbortController();
    const stream = createDecompress({ ...options, signal: controller.signal });
    controller.abort(new Error("enough"));
    expect(await once(stream, "error")).toEqual([controller.signal.reason]);
    expect(seen.disposals).toBe(1);
  });
});

it("obeys inherited options, the coder's and the stream's", async () => {
  const stream = createDecompress(Object.create({ ...options, maxOutputSize: 10, highWaterMark: 7 }));
  expect(stream.readableHighWaterMark).toBe(7);
  await expect(through(stream, packed)).rejects.toMatchObject({ code: "OUTPUT_LIMIT" });
});

it("tells a write that destroy() cut short in Node's words", async () => {
  const stream = createDecompress(bomb().options);
  const outcome = new Promise((resolve) => stream.write(Uint8Array.of(1), resolve));
  await settle();
  stream.destroy();
  expect(await outcome).toMatchObject({ code: "ERR_STREAM_DESTROYED" });
});
