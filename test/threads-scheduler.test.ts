import { setImmediate } from "node:timers/promises";
import { describe, expect, it, onTestFinished, vi } from "vitest";
import * as z from "zod/mini";
import { collect, expectBytes } from "./support/coding.js";
import { textBytes } from "./support/data.js";
import { expectAllFree, watchedRegistry, xzkit } from "./support/workers.js";

const { compress, compressChunks, compressSync, decompress, decompressChunks, decompressSync } = xzkit;

const MEDIUM = textBytes(100_000);
const LARGE = textBytes(3 << 20);

/** A filter that copies, on a clock that only its own work moves: a millisecond for each 4 KiB. It records its coders. */
function clockedCopy({ cores = 2, memory = 2 ** 34, memusage = 0 } = {}) {
  const record = { now: 0, live: 0, mostLive: 0, made: 0, begun: new Set(), mostBegun: 0 };
  const clock = vi.spyOn(performance, "now").mockImplementation(() => record.now);
  onTestFinished(() => clock.mockRestore());
  const half = {
    memusage: () => memusage,
    create() {
      record.made++;
      record.mostLive = Math.max(record.mostLive, ++record.live);
      return {
        code(io, action) {
          const count = xzkit.putOutput(io, io.input.subarray(io.inputPos, io.inputPos + 4096));
          io.inputPos += count;
          record.now += count / 4096;
          if (io.inputPos < io.input.length) record.begun.add(this);
          else record.begun.delete(this);
          record.mostBegun = Math.max(record.mostBegun, record.begun.size);
          return action !== "run" && io.inputPos === io.input.length;
        },
        dispose: () => record.live--,
      };
    },
  };
  const filter = { id: 0x3f00n, name: "copy", role: "compressor", options: z.object({}), encoder: half, decoder: half };
  const registry = xzkit.createRegistry().registerFilter(filter);
  registry.provide("hardware", () => ({ cores, memory }));
  return { record, options: { registry, format: "raw", filters: "copy" } };
}

/** The most of the clock's time that passes between two turns of the event loop while `work` runs. */
async function longestStall(record, work) {
  let isOver = false;
  let longest = 0;
  const watching = (async () => {
    while (!isOver) {
      const before = record.now;
      await setImmediate();
      longest = Math.max(longest, record.now - before);
    }
  })();
  await work().finally(() => {
    isOver = true;
  });
  await watching;
  return longest;
}

const times = (count, make) => Promise.all(Array.from({ length: count }, make));

describe("all calls together", () => {
  it.each([
    ["one-call jobs", (options) => compress(MEDIUM, options)],
    ["tiny jobs", (options) => decompress(MEDIUM.subarray(0, 8000), options)],
    ["streams", (options) => collect(compressChunks([MEDIUM], options))],
  ])("let the event loop turn: %s", async (_, call) => {
    const { record, options } = clockedCopy();
    const stall = await longestStall(record, () => times(200, () => call(options)));
    expect(record.now).toBeGreaterThan(350);
    // A slice that began before the watcher's turn, and one after it.
    expect(stall).toBeLessThanOrEqual(25);
  });
});

describe("one-call jobs", () => {
  it.each([1, 3])("hold no more coders than %i cores", async (cores) => {
    const { record, options } = clockedCopy({ cores });
    for (const output of await times(50, () => compress(MEDIUM, options))) expectBytes(output, MEDIUM);
    expect([record.mostLive <= cores, record.made, record.live]).toEqual([true, 50, 0]);
  });

  it("hold no more coders than a quarter of the memory has room for, and always one", async () => {
    const { record, options } = clockedCopy({ cores: 8, memory: 1e9, memusage: 4e8 });
    await times(6, () => compress(LARGE, options));
    expect(record.mostLive).toBe(1);
  });

  it("do not wait for larger ones that came first", async () => {
    const { options } = clockedCopy();
    const order = [];
    const job = (name, input) => compress(input, options).then(() => order.push(name));
    await Promise.all([times(6, () => job("large", LARGE)), job("medium", MEDIUM), job("tiny", "a few bytes")]);
    expect(order.slice(0, 2)).toEqual(["tiny", "medium"]);
  });

  it("are not starved by smaller ones that keep coming", async () => {
    const { options } = clockedCopy();
    let isDone = false;
    const crowd = times(20, async () => {
      while (!isDone) await compress(MEDIUM.subarray(0, 8000), options);
    });
    expectBytes(await compress(LARGE, options), LARGE);
    isDone = true;
    await crowd;
  });

  it("can be aborted in the queue, before they have a coder", async () => {
    const { record, options } = clockedCopy({ cores: 1 });
    const controller = new AbortController();
    const running = compress(LARGE, options);
    const queued = compress(LARGE, { ...options, signal: controller.signal });
    const next = compress(LARGE, options);
    controller.abort(new Error("enough"));
    await expect(queued).rejects.toThrow("enough");
    expect(record.now).toBeLessThan(100);
    await Promise.all([running, next]);
    expect(record.made).toBe(2);
  });

  it("keep the filters that they were given, though the caller reuses its dicts", async () => {
    const dict = { id: "lzma2", preset: 0, lc: 0 };
    const calls = [0, 1, 2, 3].map((lc) => compress(MEDIUM, { filters: [Object.assign(dict, { lc })], threads: 1 }));
    for (const [lc, output] of (await Promise.all(calls)).entries()) {
      expectBytes(output, compressSync(MEDIUM, { filters: [{ ...dict, lc }] }));
    }
  });
});

describe("streams", () => {
  /** Streams of a slice and a half each, whose data comes faster than it is dealt with. Gives the order of their ends. */
  async function crowd(count, options) {
    const order = [];
    async function* arriving(turns) {
      for (let turn = 0; turn < turns; turn++) await setImmediate();
      yield MEDIUM.subarray(0, 60_000);
    }
    const stream = (index) => collect(compressChunks(arriving(index >> 1), options)).then(() => order.push(index));
    await times(count, (_, index) => stream(index));
    return order;
  }

  it("finish the work that they have begun before others begin theirs", async () => {
    const { record, options } = clockedCopy();
    await crowd(200, options);
    expect(record.mostBegun).toBeLessThanOrEqual(3);
  });

  it("that write short .xz files hold few coders, also without workers", async () => {
    const { record, options } = clockedCopy();
    options.registry.registerContainer(xzkit.xzContainer).registerCheck(xzkit.crc64Check);
    const xz = { ...options, format: "xz" };
    async function* arriving() {
      for (let at = 0; at < MEDIUM.length; at += 20_000) yield await setImmediate(MEDIUM.subarray(at, at + 20_000));
    }
    const files = await times(50, () => collect(compressChunks(arriving(), xz)));
    expect(record.mostLive).toBeLessThanOrEqual(3);
    for (const file of files) expectBytes(file, compressSync(MEDIUM, xz));
  });

  it("are not starved by those that come later and find time left in a slice", async () => {
    const order = await crowd(200, clockedCopy().options);
    for (const [place, index] of order.entries()) expect(place).toBeLessThanOrEqual(2 * index + 4);
  });

  it("that feed each other run beside a full queue, also when their source makes calls of its own", async () => {
    const { record, options } = clockedCopy({ cores: 1 });
    const queue = times(100, () => compress(LARGE, options));
    async function* source() {
      for (let count = 0; count < 3; count++) yield await compress(MEDIUM, options);
    }
    let chunks = source();
    for (let depth = 0; depth < 5; depth++) chunks = decompressChunks(compressChunks(chunks, options), options);
    expect((await collect(chunks)).length).toBe(3 * MEDIUM.length);
    // Most of the queue has yet to start.
    expect(record.made).toBeLessThan(50);
    await queue;
  });
});

describe("a queue of small jobs", () => {
  const pieces = Array.from({ length: 24 }, (_, index) => textBytes(60_000, index));

  it("goes to workers, which give the bytes of the synchronous calls", async () => {
    const { registry, workers, replies } = watchedRegistry(2);
    const files = await Promise.all(pieces.map((piece) => compress(piece, { registry, preset: 1 })));
    for (const [index, file] of files.entries()) expectBytes(file, compressSync(pieces[index], { preset: 1 }));
    const afterEncoding = replies();
    const restored = await Promise.all(files.map((file) => decompress(file, { registry })));
    for (const [index, bytes] of restored.entries()) expectBytes(bytes, pieces[index]);
    expect([afterEncoding >= 20, replies() > afterEncoding, workers.length]).toEqual([true, true, 2]);
    await expectAllFree(workers);
  });

  it("gives the errors and the warnings of the synchronous calls", async () => {
    const { registry, replies } = watchedRegistry(2);
    const files = pieces.map((piece, index) => {
      const file = compressSync(piece, { preset: 0, check: "none" });
      return index % 2 ? file : file.subarray(0, -index - 1);
    });
    const outcome = async (decode) => {
      const warnings = [];
      const result = await (async () => decode({ registry, onWarning: (warning) => warnings.push(warning) }))().then(
        (bytes) => bytes.length,
        ({ code, message, offset }) => ({ code, message, offset }),
      );
      return { result, warnings };
    };
    const outcomes = await Promise.all(files.map((file) => outcome((options) => decompress(file, options))));
    expect(outcomes).toEqual(
      await Promise.all(files.map((file) => outcome((options) => decompressSync(file, options)))),
    );
    expect(replies()).toBeGreaterThan(0);
  });

  it("stays on this thread where the registry holds another filter than the workers do", async () => {
    const { registry, workers } = watchedRegistry(2);
    let made = 0;
    const { lzma2Filter } = xzkit;
    const create = (...args) => ++made && lzma2Filter.decoder.create(...args);
    registry.registerFilter({ ...lzma2Filter, decoder: { ...lzma2Filter.decoder, create } });
    await Promise.all(pieces.map((piece) => decompress(compressSync(piece, { preset: 0 }), { registry })));
    expect([made, workers]).toEqual([pieces.length, []]);
  });
});
