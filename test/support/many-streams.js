// Opens or abandons many streams, as the `scene` says, and prints what came of it.
import { getEventListeners } from "node:events";
import { buffer } from "node:stream/consumers";
import { setTimeout as sleep } from "node:timers/promises";
import * as xzkit from "xzkit";
import { createCompress, createDecompress } from "xzkit/node";

const { scene, ...details } = JSON.parse(process.argv[2]);
const { signal } = new AbortController();

const KINDS = {
  "web compress": (options) => webEnds(new xzkit.CompressStream({ preset: 0, ...options })),
  "web decompress": (options) => webEnds(new xzkit.DecompressStream(options)),
  "node compress": (options) => nodeEnds(createCompress({ preset: 0, ...options })),
  "node decompress": (options) => nodeEnds(createDecompress(options)),
};

function webEnds(stream) {
  const writer = stream.writable.getWriter();
  return {
    output: stream.readable,
    write: (bytes) => writer.write(bytes),
    flush: () => stream.flush?.(),
    end: () => writer.close(),
    destroy: () => stream.readable.cancel(),
  };
}

function nodeEnds(stream) {
  return {
    output: stream,
    write: (bytes) => new Promise((resolve) => stream.write(bytes, resolve)),
    flush: () => new Promise((resolve) => stream.flush(resolve)),
    end: () => stream.end(),
    destroy: () => stream.destroy(),
  };
}

const textOf = (number) => Buffer.from(`This is stream ${number}, and ${number ** 2} is its square. `.repeat(40));

/** Collects until finalizers have had their turn, and returns the MiB that JavaScript still holds. */
async function collect() {
  for (let round = 0; round < 4; round++) await sleep(20, globalThis.gc());
  const { heapUsed, external } = process.memoryUsage();
  return (heapUsed + external) / 2 ** 20;
}

const SCENES = {
  /** Every stream has had half of its input before any gets the rest. */
  async open({ kind, count }) {
    const streams = Array.from({ length: count }, (_, number) => {
      const ends = KINDS[kind]({ signal });
      const input = kind.endsWith("decompress") ? xzkit.compressSync(textOf(number)) : textOf(number);
      return { ends, input, output: buffer(ends.output) };
    });
    await Promise.all(streams.map(({ ends, input }) => ends.write(input.subarray(0, input.length >> 1))));
    await Promise.all(streams.map(({ ends }) => ends.flush()));
    await Promise.all(streams.map(({ ends, input }) => ends.write(input.subarray(input.length >> 1))));
    await Promise.all(streams.map(({ ends }) => ends.end()));
    return {
      expected: Buffer.concat(streams.map((_, number) => textOf(number))).toString("base64"),
      output: Buffer.concat(await Promise.all(streams.map(({ output }) => output))).toString("base64"),
    };
  },

  async abandon({ kind, count, isDestroyed }) {
    const whole = kind.endsWith("decompress") ? xzkit.compressSync(textOf(0)) : textOf(0);
    async function abandon(times) {
      for (let i = 0; i < times; i++) {
        const ends = KINDS[kind](isDestroyed ? { signal } : {});
        await ends.write(whole.subarray(0, whole.length >> 1));
        // An encoder takes its kernel only now.
        await ends.flush();
        if (isDestroyed) await ends.destroy();
      }
      return collect();
    }
    const before = await abandon(500);
    return { growth: (await abandon(count - 500)) - before, listeners: getEventListeners(signal, "abort").length };
  },

  async exhaust() {
    const input = xzkit.compressSync(textOf(0));
    const open = [];
    let failure;
    while (!failure && open.length < 100_000) {
      try {
        const decoder = xzkit.createDecoder();
        open.push(decoder);
        decoder.code({ input: input.subarray(0, 40), inputPos: 0, output: new Uint8Array(64), outputPos: 0 }, "run");
      } catch (error) {
        failure = error;
      }
    }
    const count = open.splice(0).length;
    return { count, code: failure?.code, recovers: textOf(0).equals(xzkit.decompressSync(input)) };
  },
};

console.log(JSON.stringify(await SCENES[scene](details)));
