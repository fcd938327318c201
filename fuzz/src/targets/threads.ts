// Files that are large enough for workers to take their Blocks.
import { equal, join } from "../generate/bytes.js";
import { drawSearch, drawTransforms } from "../generate/chains.js";
import { drawData } from "../generate/data.js";
import { drawLzma2, type Payload } from "../generate/lzma.js";
import type { Random } from "../generate/random.js";
import { blockOf, writeStream } from "../generate/xz.js";
import { wasm } from "../harness/product.js";
import { Fault, type Target, type Trial } from "../harness/trial.js";
import { countVerdict, mutating, type Seed, type Specimen } from "../judge/decoding.js";
import { attempt, decodeInSteps, expectSame, failed, type Outcome, WHOLE } from "../judge/outcome.js";
import { MAX_OUTPUT } from "../reference/library.js";

const DICTIONARY_SIZE = 4096;
const THREADS = 2;

/** Random symbols after a stored chunk, which gives the Block its bulk. */
function drawBulkyPayload(random: Random): Payload {
  const noise = random.bytes(random.between(45_000, 65_536));
  const stored = join([1, (noise.length - 1) >> 8, (noise.length - 1) & 255], noise);
  const { data, isValid, write } = drawLzma2(random, DICTIONARY_SIZE);
  return { data: join(noise, data), isValid, write: (mutator) => join(stored, write(mutator)) };
}

function draw(random: Random): Seed {
  const checkId = random.pick([0, 1, 4, 10]);
  const payloads = random.list(random.between(3, 5), () => drawBulkyPayload(random));
  const blocks = payloads.map((payload) => blockOf(checkId, [{ id: "lzma2", dict_size: DICTIONARY_SIZE }], payload));
  return (mutator) => ({ input: mutator.bytes(writeStream({ checkId, blocks, padding: 0 }, mutator), 10) });
}

async function decodeWithThreads(input: Uint8Array, pieceSize: number): Promise<Outcome> {
  const pieces = Array.from({ length: input.length / pieceSize + 1 }, (_, at) =>
    input.subarray(at * pieceSize, (at + 1) * pieceSize),
  );
  const parts: Uint8Array[] = [];
  try {
    for await (const part of wasm.decompressChunks(pieces, {
      format: "xz",
      threads: THREADS,
      maxOutputSize: MAX_OUTPUT,
    }))
      parts.push(part);
    return { output: Buffer.concat(parts) };
  } catch (error) {
    return { ...failed(error), output: Buffer.concat(parts) };
  }
}

async function expectSameEncoding(random: Random): Promise<void> {
  const data = drawData(random, random.between(100_000, 300_000));
  const filters = [...drawTransforms(random), { id: "lzma2", dict_size: 1 << 16, ...drawSearch(random) }];
  const options = { filters, blockSize: random.between(1 << 16, 100_000) };
  const file = await wasm.compress(data, { ...options, threads: THREADS });
  if (!equal(file, wasm.compressSync(data, options))) throw new Fault("Encoding with threads gives other bytes");
}

async function examine(trial: Trial, { input }: Specimen): Promise<void> {
  const { random } = trial;
  const options = { format: "xz", maxOutputSize: MAX_OUTPUT };
  trial.describe(input, { threads: THREADS });
  const ours = decodeInSteps(() => wasm.createDecoder(options), input, WHOLE);
  countVerdict(trial, ours);

  expectSame("A stream with threads", await decodeWithThreads(input, random.between(5000, 300_000)), {
    ...ours,
    consumed: undefined,
  });
  const inOneCall = await wasm
    .decompress(input, { ...options, threads: THREADS })
    .then((output) => ({ output }), failed);
  expectSame(
    "One call with threads",
    inOneCall,
    attempt(() => wasm.decompressSync(input, options)),
  );
  if (random.oneIn(8)) await expectSameEncoding(random);
}

export const threadsTarget: Target = mutating(draw, examine);
