import type { Side } from "@xzkit/core";
import * as fc from "fast-check";
import { type Chunking, chunkingsFor, drawChunking } from "../draw/chunking.js";
import { drawOffsets } from "../draw/data.js";
import { describe, expectBytes } from "../failure.js";
import { type Bench, type Case, type Check, check } from "./check.js";

export function memusage({ subject, cases }: Bench): Check {
  return check("memusage", cases, {}, ({ options }) => {
    subject.memusage(options, "encoder");
    subject.memusage(options, "decoder");
  });
}

export function roundTrip({ subject, cases }: Bench): Check {
  return check("round trip", cases, {}, ({ options, data }) => {
    const { output } = subject.decode(options, subject.encode(options, data), data.length);
    expectBytes(output, data, "The decoder does not give back what the encoder was given");
  });
}

export function stableOutput({ subject, cases }: Bench): Check {
  /** Two coders take turns, so that any state which they share shows. */
  function expectStable(side: Side, { options, data }: Case, input: Uint8Array, chunking: Chunking): Uint8Array {
    const alone = subject.start(side, options, data.length, chunking).feed(input, "finish").output;
    subject.release();
    const drivers = [0, 1].map(() => subject.start(side, options, data.length, chunking));
    let running = drivers.map((driver) => driver.steps(input, "finish"));
    while (running.length > 0) running = running.filter((steps) => !steps.next().done);
    subject.release();
    for (const { output } of drivers) {
      expectBytes(output, alone, `The ${side} writes other bytes when it runs again, beside a second one`);
    }
    return alone;
  }

  return check("stable output", cases, { chunking: drawChunking() }, (example) => {
    const encoded = expectStable("encoder", example, example.data, example.chunking);
    if (subject.filter.decoder) expectStable("decoder", example, encoded, example.chunking);
  });
}

export function anyChunking({ subject, cases }: Bench): Check {
  return check("chunking", cases, { chunking: drawChunking() }, ({ options, data, chunking }) => {
    const encoded = subject.encode(options, data);
    for (const steps of chunkingsFor(data, chunking)) {
      const complaint = `writes other bytes in steps of ${describe(steps)}`;
      expectBytes(subject.encode(options, data, steps), encoded, `The encoder ${complaint}`);
      if (!subject.filter.decoder) continue;
      expectBytes(subject.decode(options, encoded, data.length, steps).output, data, `The decoder ${complaint}`);
    }
  });
}

export function flush({ subject, cases }: Bench): Check {
  /** The stream as it stands after each flush, and at its end. */
  function encodeInParts({ options, data }: Case, cuts: number[], chunking?: Chunking): Uint8Array[] {
    const encoder = subject.start("encoder", options, data.length, chunking);
    const stages = [...cuts, data.length].map((end, index) => {
      const part = data.subarray(cuts[index - 1] ?? 0, end);
      return encoder.feed(part, index < cuts.length ? "sync-flush" : "finish").output;
    });
    subject.release();
    return stages;
  }

  const extras = { flushesAt: fc.array(drawOffsets(), { minLength: 1, maxLength: 4 }), chunking: drawChunking() };
  return check("flush", cases, extras, (example) => {
    const { options, data, flushesAt, chunking } = example;
    if (!subject.canFlush(options)) return;
    const cuts = flushesAt.map((offset) => offset % (data.length + 1)).sort((a, b) => a - b);
    const stages = encodeInParts(example, cuts);
    for (const [index, stage] of encodeInParts(example, cuts, chunking).entries()) {
      expectBytes(stage, stages[index] as Uint8Array, "With flushes, the encoder's bytes depend on the chunking");
    }
    if (!subject.filter.decoder) return;
    const decoder = subject.start("decoder", options, data.length, chunking);
    for (const [index, stage] of stages.entries()) {
      const cut = cuts[index];
      const { output } = decoder.feed(stage.subarray(decoder.consumed), cut === undefined ? "finish" : "run");
      const complaint =
        cut === undefined
          ? "A stream with flushes does not decode to the data"
          : `A flush at ${cut} does not make the data so far decodable (set canSyncFlush to false if it cannot)`;
      expectBytes(output, data.subarray(0, cut), complaint);
    }
  });
}
