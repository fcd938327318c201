import { concatBytes, LzmaError } from "@xzkit/core";
import * as fc from "fast-check";
import { chunkingsFor, drawChunking } from "../draw/chunking.js";
import { damaged, drawDamage, drawOffsets } from "../draw/data.js";
import { type Driver, Overflow } from "../driver.js";
import { describe, expectBytes } from "../failure.js";
import { type Bench, type Case, type Check, check } from "./check.js";

/** A case whose stream is known, or else left to the encoder. */
type Stream = Case & { encoded?: Uint8Array };

function knownStreams({ settings }: Bench): Required<Stream>[] {
  return settings.samples.map(({ options = {}, encoded, decoded }) => ({ options, data: decoded, encoded }));
}

function validStreams(bench: Bench): fc.Arbitrary<Stream> {
  return bench.subject.filter.encoder ? bench.cases : fc.constantFrom(...knownStreams(bench));
}

function encodedOf({ subject }: Bench, { options, data, encoded }: Stream): Uint8Array {
  return encoded ?? subject.encode(options, data);
}

/** The output, or undefined if the decoder refuses its input. Junk may also be a valid stream of any length. */
export function outputOfJunk(decode: () => Driver): Uint8Array | undefined {
  try {
    return decode().output;
  } catch (error) {
    if (error instanceof LzmaError || error instanceof Overflow) return undefined;
    throw error;
  }
}

/** A check for each sample, so that none is left to chance. */
export function samples(bench: Bench): Check[] {
  return knownStreams(bench).map((sample) =>
    check("samples", fc.constant(sample), { chunking: drawChunking() }, ({ options, data, encoded, chunking }) => {
      for (const steps of chunkingsFor(data, chunking)) {
        const { output } = bench.subject.decode(options, encoded, data.length, steps);
        expectBytes(output, data, `The decoder misreads a sample in steps of ${describe(steps)}`);
      }
    }),
  );
}

export function endOfStream(bench: Bench): Check {
  const extras = { trailing: fc.uint8Array({ maxLength: 32 }), chunking: drawChunking() };
  return check("end of stream", validStreams(bench), extras, (example) => {
    const { options, data, trailing, chunking } = example;
    const encoded = encodedOf(bench, example);
    for (const steps of [undefined, chunking]) {
      const { output, consumed } = bench.subject.decode(options, concatBytes([encoded, trailing]), data.length, steps);
      if (consumed !== encoded.length) {
        throw new Error(`The decoder took ${consumed} bytes, but its stream has ${encoded.length}`);
      }
      expectBytes(output, data, "The bytes after the stream change what the decoder writes");
    }
  });
}

export function truncation(bench: Bench): Check {
  return check("truncation", validStreams(bench), { missing: drawOffsets().map((count) => count + 1) }, (example) => {
    const { options, data, missing } = example;
    const encoded = encodedOf(bench, example);
    const cut = encoded.subarray(0, Math.max(encoded.length - missing, 0));
    const output = outputOfJunk(() => bench.subject.decode(options, cut, data.length));
    if (output) expectBytes(output, data, `The decoder takes ${cut.length} of ${encoded.length} bytes for a stream`);
  });
}

export function junkData(bench: Bench): Check {
  const { subject, cases } = bench;
  const raw = cases.map((drawn) => ({ ...drawn, encoded: drawn.data }));
  const hasStreams = subject.filter.encoder || bench.settings.samples.length > 0;
  const streams = hasStreams ? fc.oneof(validStreams(bench), raw) : raw;
  return check("junk data", streams, { damage: drawDamage(), chunking: drawChunking() }, (example) => {
    const { options, data, damage, chunking } = example;
    const junk = damaged(encodedOf(bench, example), damage);
    const [whole, stepped] = [undefined, chunking].map((steps) =>
      outputOfJunk(() => subject.decode(options, junk, data.length, steps)),
    );
    if (whole && stepped) expectBytes(stepped, whole, "What the decoder makes of junk depends on the chunking");
    else if (whole || stepped) throw new Error(`Whether the decoder refuses ${describe(junk)} depends on the chunking`);
  });
}
