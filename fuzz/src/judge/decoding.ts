import { equal } from "../generate/bytes.js";
import { Mutator } from "../generate/mutator.js";
import { Random } from "../generate/random.js";
import { kernelUse } from "../harness/kernels.js";
import { type DecompressOptions, job, js, wasm } from "../harness/product.js";
import { Fault, type Target, type Trial } from "../harness/trial.js";
import { MAX_OUTPUT } from "../reference/library.js";
import { attempt, decodeInSteps, drawChunking, expectSame, type Outcome, summary, WHOLE } from "./outcome.js";

/** This many cases in a row come from one seed. The first of them is the seed as it is. */
const FAMILY_SIZE = 16;

export interface Specimen {
  input: Uint8Array;
  /** What the input must decode to, where that is known. */
  data?: Uint8Array | undefined;
}

/** Writes a specimen, with whatever faults the mutator adds. */
export type Seed<Made extends Specimen = Specimen> = (mutator: Mutator) => Made;

/** Makes a target that draws seeds, mutates them, and hands the results to `examine`. */
export function mutating<Made extends Specimen>(
  draw: (random: Random) => Seed<Made>,
  examine: (trial: Trial, specimen: Made) => void | Promise<void>,
): Target {
  let latest: { family: number; seed: Seed<Made>; intact: Made; span: number } | undefined;
  return (trial) => {
    const { random, target, index } = trial;
    const family = Math.floor(index / FAMILY_SIZE);
    if (latest?.family !== family) {
      const measurer = new Mutator(new Random(job.seed, target, "family", family));
      const seed = draw(measurer.random);
      latest = { family, seed, intact: seed(measurer), span: measurer.span };
      // What the encoders took to make the seed is no part of the case.
      kernelUse.mostReserved = 0;
    }
    const { seed, intact, span } = latest;
    if (index % FAMILY_SIZE === 0) return examine(trial, intact);
    const points = random.list(random.pick([1, 1, 1, 1, 2, 3]), () => (random.uint32() / 2 ** 32) * span);
    return examine(trial, { ...seed(new Mutator(random, points)), data: undefined });
  };
}

export function countVerdict(trial: Trial, { error }: Pick<Outcome, "error">): void {
  trial.count(error ? `refused: ${error.code}` : "accepted");
}

/** One call keeps no output after an error, and judges by itself what follows the end. */
export function expectSameInOneCall(what: string, found: Outcome, steps: Outcome, input: Uint8Array): void {
  if (found.error?.code === "TRAILING_DATA" && (steps.consumed ?? Infinity) < input.length) return;
  expectSame(what, found, steps.error ? { output: found.output, error: steps.error } : { output: steps.output });
}

/** Decodes in one step with WebAssembly, and in one other way, which must come to the same. */
export function decodeTwice(trial: Trial, { input, data }: Specimen, given: DecompressOptions): Outcome {
  const { random } = trial;
  const options = { ...given, maxOutputSize: MAX_OUTPUT };
  trial.describe(input, given);
  const ours = decodeInSteps(() => wasm.createDecoder(options), input, WHOLE);
  countVerdict(trial, ours);
  if (data && (ours.error || !equal(ours.output, data))) {
    throw new Fault(`Valid input for ${data.length} bytes gives other data: ${summary(ours)}`);
  }
  const [name, product] = random.oneIn(2) ? ["JavaScript", js] : ["WebAssembly", wasm];
  if (random.oneIn(4)) {
    expectSameInOneCall(
      `One call in ${name}`,
      attempt(() => product.decompressSync(input, options)),
      ours,
      input,
    );
  } else {
    const chunked = decodeInSteps(() => product.createDecoder(options), input, drawChunking(random));
    expectSame(`Decoding in pieces in ${name}`, chunked, ours);
  }
  return ours;
}

/** As a program sees it that takes bytes after the end for an error. */
export function withNothingAfter(ours: Outcome, input: Uint8Array): Outcome {
  if (ours.error || ours.consumed === input.length) return ours;
  return { output: ours.output, error: { code: "TRAILING_DATA", reason: "Other bytes follow" } };
}
