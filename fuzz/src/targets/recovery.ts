import { equal, join } from "../generate/bytes.js";
import { drawData } from "../generate/data.js";
import type { Random } from "../generate/random.js";
import { wasm } from "../harness/product.js";
import { Fault, type Target, type Trial } from "../harness/trial.js";
import { countVerdict, mutating, type Seed, type Specimen } from "../judge/decoding.js";
import { attempt, refusalOf } from "../judge/outcome.js";
import { MAX_OUTPUT } from "../reference/library.js";

const PART_SIZE = 400;
const STREAM_HEADER_SIZE = 12;

interface Damaged extends Specimen {
  format: string;
  /** The data of each Block, member or stream. */
  parts: Uint8Array[];
  /** Those whose own Stream or member the mutator has left alone, where it has left the joints alone too. */
  untouched: Uint8Array[];
}

/** Where the Blocks and the Index of a Stream start. */
function jointsOf(stream: Uint8Array): number[] {
  const { blocks } = wasm.openXzSync(stream);
  return [STREAM_HEADER_SIZE, ...blocks.map((block) => block.compressedOffset + block.compressedSize)];
}

/** Whether a Stream is so cut that a Block's stated end is, by chance, a joint of a later one. Recovery trusts that. */
function hasFalseJoint(streams: readonly { joints: number[] }[], files: readonly Uint8Array[]): boolean {
  let start = 0;
  const places = streams.flatMap(({ joints }, at) => {
    const own = joints.map((joint) => start + joint);
    start += files[at]?.length ?? 0;
    return own;
  });
  return new Set(places).size < places.length;
}

function draw(random: Random): Seed<Damaged> {
  const format = random.pick(["xz", "xz", "lzip", "bz2"]);
  const filters = { xz: "lzma2:preset=0,dict=4096", lzip: "lzma1:preset=0,dict=4096", bz2: "bzip2:level=1" }[format];
  const streams = random.list(random.between(1, 3), () => {
    // Noise at the start of each, so that no part lies within another.
    const parts = random.list(format === "bz2" ? 1 : random.between(1, 3), () =>
      join(random.bytes(8), drawData(random, PART_SIZE - 8)),
    );
    const blockSize = format === "bz2" ? undefined : PART_SIZE;
    const file = wasm.compressSync(join(...parts), { format, filters, blockSize });
    return { parts, file, joints: format === "xz" ? jointsOf(file) : [] };
  });
  const parts = streams.flatMap((stream) => stream.parts);
  return (mutator) => {
    const files = streams.map(({ file }) => mutator.bytes(mutator.fixed(file, 3), 3));
    const untouched = streams.flatMap(({ file, parts: own }, at) => (equal(file, files[at] as Uint8Array) ? own : []));
    if (hasFalseJoint(streams, files)) untouched.length = 0;
    return { input: join(...files), data: join(...parts), format, parts, untouched };
  };
}

async function examine(trial: Trial, { input, format, parts, untouched }: Damaged): Promise<void> {
  const options = { format, maxOutputSize: MAX_OUTPUT };
  trial.describe(input, options);
  const strict = attempt(() => wasm.decompressSync(input, { ...options, trailing: "error" }));
  countVerdict(trial, strict);
  const recovered = await wasm.recover(input, options).catch(refusalOf);
  if ("code" in recovered) {
    const mayRefuse = recovered.code === "OUTPUT_LIMIT" || untouched.length === 0;
    if (!strict.error || !mayRefuse) throw new Fault(`Recovery fails with ${recovered.code} (${recovered.reason})`);
    return;
  }

  const { bytes, ranges, isDamaged } = recovered;
  if (!strict.error && (isDamaged || !equal(bytes, strict.output)))
    throw new Fault("A sound file is not recovered whole");
  if (strict.error && strict.error.code !== "TRAILING_DATA" && !isDamaged) throw new Fault("Damage passes for success");
  const verified: Uint8Array[] = [];
  let end = 0;
  for (const { state, outputOffset, size = 0 } of ranges) {
    if (outputOffset !== end) throw new Fault(`A range starts at ${outputOffset}, and the one before ends at ${end}`);
    end += size;
    for (let at = outputOffset; state === "verified" && at < end; at += PART_SIZE)
      verified.push(bytes.subarray(at, Math.min(at + PART_SIZE, end)));
  }
  const isAmong = (list: Uint8Array[], part: Uint8Array): boolean => list.some((other) => equal(other, part));
  if (end !== bytes.length) throw new Fault(`The ranges cover ${end} of ${bytes.length} bytes`);
  if (!verified.every((part) => isAmong(parts, part))) throw new Fault("Wrong data is called verified");
  if (!untouched.every((part) => isAmong(verified, part))) throw new Fault("A part that is sound is lost");
}

export const recoveryTarget: Target = mutating(draw, examine);
