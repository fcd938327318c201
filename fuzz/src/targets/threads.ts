// Files that are large enough for workers to take their Blocks, or their other parts.
import { equal, join } from "../generate/bytes.js";
import { drawSearch, drawTransforms } from "../generate/chains.js";
import { drawData } from "../generate/data.js";
import { drawLzma2, type Payload } from "../generate/lzma.js";
import type { Random } from "../generate/random.js";
import { blockOf, writeStream } from "../generate/xz.js";
import { type CompressOptions, type DecompressOptions, wasm } from "../harness/product.js";
import { Fault, type Target, type Trial } from "../harness/trial.js";
import { compareWithCommand } from "../judge/compare.js";
import { countVerdict, mutating, type Seed, type Specimen } from "../judge/decoding.js";
import { attempt, expectSame, failed, type Outcome } from "../judge/outcome.js";
import type { CommandLine } from "../reference/commands.js";
import { MAX_OUTPUT } from "../reference/library.js";

const DICTIONARY_SIZE = 4096;
const THREADS = 2;
const JUDGES: Record<string, CommandLine> = {
  xz: ["xz", "-dc", "-T1"],
  lzip: ["xz", "-dc", "-Flzip"],
  raw: ["xz", "-dc", "-Fraw", "--lzma2=dict=4096"],
  bz2: ["bzip2", "-dc"],
};

/** Random symbols after a stored chunk, which gives the Block its bulk. */
function drawBulkyPayload(random: Random): Payload {
  const noise = random.bytes(random.between(45_000, 65_536));
  const stored = join([1, (noise.length - 1) >> 8, (noise.length - 1) & 255], noise);
  const { data, isValid, write } = drawLzma2(random, DICTIONARY_SIZE);
  return { data: join(noise, data), isValid, write: (mutator) => join(stored, write(mutator)) };
}

interface Parted extends Specimen {
  options: DecompressOptions;
}

function drawBlocks(random: Random): Seed<Parted> {
  const checkId = random.pick([0, 1, 4, 10]);
  const payloads = random.list(random.between(3, 5), () => drawBulkyPayload(random));
  const blocks = payloads.map((payload) => blockOf(checkId, [{ id: "lzma2", dict_size: DICTIONARY_SIZE }], payload));
  const options = { format: "xz" };
  return (mutator) => ({ input: mutator.bytes(writeStream({ checkId, blocks, padding: 0 }, mutator), 10), options });
}

const LZMA2 = "lzma2:preset=0,dict=4096";

/** Parts that only a scan finds: each kind's options, and whether its parts share one stream. */
const SCANNED: readonly { options: CompressOptions; isOneStream?: boolean }[] = [
  { options: { format: "xz", filters: LZMA2, blockSize: Infinity } },
  { options: { format: "lzip", filters: "lzma1:preset=0,dict=4096" } },
  { options: { format: "raw", filters: LZMA2 } },
  { options: { format: "bz2", filters: "bzip2:level=1" } },
  { options: { format: "bz2", filters: "bzip2:level=1" }, isOneStream: true },
];

function drawScanned(random: Random): Seed<Parted> {
  const { options, isOneStream } = random.pick(SCANNED);
  const parts = random.list(random.between(4, 8), () =>
    join(random.bytes(random.pick([10, 40_000, 50_000, 60_000])), drawData(random, random.size(50_000))),
  );
  const files = (isOneStream ? [join(...parts)] : parts).map((part) => wasm.compressSync(part, options));
  // Streams of LZMA2 without their end bytes make one with resets.
  const joined = options.format === "raw" ? [...files.map((file) => file.subarray(0, -1)), Uint8Array.of(0)] : files;
  return (mutator) => ({ input: join(...mutator.list(joined).map((file) => mutator.bytes(file, 3))), options });
}

function draw(random: Random): Seed<Parted> {
  return random.oneIn(4) ? drawBlocks(random) : drawScanned(random);
}

async function decodeWithThreads(input: Uint8Array, options: DecompressOptions, pieceSize: number): Promise<Outcome> {
  const pieces = Array.from({ length: input.length / pieceSize + 1 }, (_, at) =>
    input.subarray(at * pieceSize, (at + 1) * pieceSize),
  );
  const parts: Uint8Array[] = [];
  try {
    for await (const part of wasm.decompressChunks(pieces, options)) parts.push(part);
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

async function examine(trial: Trial, { input, options: given }: Parted): Promise<void> {
  const { random } = trial;
  const options = { ...given, maxOutputSize: MAX_OUTPUT };
  trial.describe(input, { ...given, threads: THREADS });
  const ours = await decodeWithThreads(input, { ...options, threads: 1 }, input.length + 1);
  countVerdict(trial, ours);

  const hinted = { ...options, threads: THREADS, ...random.someOf({ inputSize: input.length }) };
  expectSame("A stream with threads", await decodeWithThreads(input, hinted, random.between(5000, 300_000)), ours);
  const inOneCall = await wasm
    .decompress(input, { ...options, threads: THREADS })
    .then((output) => ({ output }), failed);
  expectSame(
    "One call with threads",
    inOneCall,
    attempt(() => wasm.decompressSync(input, options)),
  );
  // Other targets judge what one thread refuses.
  const [command, ...args] = JUDGES[`${given.format}`] ?? [];
  if (command && !ours.error && trial.asksCommand)
    compareWithCommand({ trial, input, ours, has: () => false }, command, args);
  if (random.oneIn(8)) await expectSameEncoding(random);
}

export const threadsTarget: Target = mutating(draw, examine);
