import { equal, join } from "../generate/bytes.js";
import type { Random } from "../generate/random.js";
import type { Trait } from "../generate/traits.js";
import { drawStream, writeStream } from "../generate/xz.js";
import { js, wasm } from "../harness/product.js";
import { Fault, type Target, type Trial } from "../harness/trial.js";
import { compare, compareWithCommand, compareWithLibrary } from "../judge/compare.js";
import { decodeTwice, mutating, type Seed, type Specimen } from "../judge/decoding.js";
import { attempt, type Outcome } from "../judge/outcome.js";
import { MAX_OUTPUT } from "../reference/library.js";

interface XzSpecimen extends Specimen {
  /** The IDs that its Block Headers state. */
  filterIds: bigint[];
}

function draw(random: Random): Seed<XzSpecimen> {
  const streams = random.list(random.pick([1, 1, 1, 1, 2]), () => drawStream(random));
  const payloads = streams.flatMap(({ blocks }) => blocks.map(({ payload }) => payload));
  const data = payloads.every(({ isValid }) => isValid) ? join(...payloads.map((payload) => payload.data)) : undefined;
  return (mutator) => {
    const filterIds: bigint[] = [];
    const input = mutator.bytes(join(...streams.map((stream) => writeStream(stream, mutator, filterIds))), 5);
    return { input, data, filterIds };
  };
}

/** Reading from the end must accept exactly the files that reading from the start does. */
function readAtRandom(trial: Trial, input: Uint8Array, ours: Outcome, ignoreCheck: true | "unknown"): void {
  const { random } = trial;
  const { openXzSync } = random.oneIn(4) ? js : wasm;
  let slice: { offset: number; bytes: Uint8Array } | undefined;
  const found = attempt(() => {
    const file = openXzSync(input, { ignoreCheck, maxOutputSize: MAX_OUTPUT });
    try {
      const offset = random.below(Math.min(file.size, MAX_OUTPUT));
      slice = { offset, bytes: file.read(offset, random.size(5000)) };
      for (const block of file.blocks) file.blockDetails(block);
      return file.read(0, file.size);
    } finally {
      file.close();
    }
  });
  const has = (trait: Trait): boolean => trait === "empty" && hasEmptyBlock(input);
  compare({ trial, input, ours, has }, "openXzSync", {
    output: found.output,
    status: found.error ? "refused" : "end",
    reason: found.error?.reason,
  });
  if (slice && !ours.error && !equal(slice.bytes, ours.output.subarray(slice.offset).subarray(0, slice.bytes.length))) {
    throw new Fault(`openXzSync reads other bytes at ${slice.offset}`);
  }
}

function hasEmptyBlock(input: Uint8Array): boolean {
  return wasm.openXzSync(input, { ignoreCheck: true }).blocks.some((block) => block.uncompressedSize === 0);
}

function examine(trial: Trial, specimen: XzSpecimen): void {
  const { random } = trial;
  const { input, filterIds } = specimen;
  const skipsCheck = random.oneIn(3);
  const concatenated = specimen.data !== undefined || !random.oneIn(8);
  // Like xz, this goes on past a kind of check that it does not know.
  const ignoreCheck = skipsCheck || "unknown";
  const ours = decodeTwice(trial, specimen, { format: "xz", ignoreCheck, concatenated });
  if (concatenated && (!ours.error || random.oneIn(3))) readAtRandom(trial, input, ours, ignoreCheck);

  const has = (trait: Trait): boolean =>
    filterIds.some((id) => (trait === "riscv" ? id === 11n : trait === "branch-filter" && id >= 4n && id <= 11n));
  const verdict = { trial, input, ours, has };
  compareWithLibrary(verdict, { format: "xz", ignoreCheck: skipsCheck, concatenated });
  if (!trial.asksCommand) return;
  const flags = [...(skipsCheck ? ["--ignore-check"] : []), ...(concatenated ? [] : ["--single-stream"])];
  compareWithCommand(verdict, "xz", ["-dc", "-T1", "-Fxz", ...flags]);
}

export const xzTarget: Target = mutating(draw, examine);
