import { equal, join } from "../generate/bytes.js";
import type { Random } from "../generate/random.js";
import { drawMember, writeTar } from "../generate/tar.js";
import { importEntry } from "../harness/product.js";
import { Fault, type Target, type Trial } from "../harness/trial.js";
import { LIMITS, piecesOf } from "../judge/archives.js";
import { compare } from "../judge/compare.js";
import { countVerdict, mutating, type Seed, type Specimen } from "../judge/decoding.js";
import { expectSame, failed, type Outcome, summary } from "../judge/outcome.js";
import { examineSalvage } from "../judge/salvage.js";
import { runCommand } from "../reference/commands.js";
import { MAX_OUTPUT } from "../reference/library.js";

type Reader = typeof import("../../../packages/bundle/src/tar.js");

/** The archives are not compressed, as other targets try the decoders. */
const OPTIONS = { format: "xz", passthrough: true, maxOutputSize: MAX_OUTPUT };

function draw(random: Random): Seed {
  const members = random.list(random.between(1, 3), (index) => drawMember(random, index));
  const data = join(...members.map(({ content }) => content));
  return (mutator) => ({ input: writeTar(members, mutator), data });
}

async function* inPieces(input: Uint8Array, random: Random): AsyncGenerator<Uint8Array> {
  yield* piecesOf(input, random);
}

async function contentsOf(source: Uint8Array | AsyncIterable<Uint8Array>): Promise<Outcome> {
  const { readTarXz } = await importEntry<Reader>("wasm", "tar.js");
  const contents: Uint8Array[] = [];
  try {
    for await (const entry of readTarXz(source, OPTIONS)) {
      const bytes = await entry.bytes();
      if (bytes.length !== entry.size) throw new Fault(`An entry of ${entry.size} bytes gives ${bytes.length}`);
      contents.push(bytes);
    }
    return { output: join(...contents) };
  } catch (error) {
    return { ...failed(error), output: join(...contents) };
  }
}

async function examine(trial: Trial, { input, data }: Specimen): Promise<void> {
  trial.describe(input, OPTIONS);
  const ours = await contentsOf(input);
  countVerdict(trial, ours);
  if (data && (ours.error || !equal(ours.output, data))) throw new Fault(`A valid archive gives ${summary(ours)}`);
  expectSame("Reading in pieces", await contentsOf(inPieces(input, trial.random)), ours);
  await examineSalvage(trial, input, { ...LIMITS, format: "tar" });
  // No two tar programs agree on what is damage, so only archives that both take are compared.
  const theirs = !ours.error && trial.asksCommand ? runCommand("tar", ["-xOf"], input) : undefined;
  if (theirs?.status === "end") compare({ trial, input, ours, has: () => false }, "tar", theirs);
}

export const tarTarget: Target = mutating(draw, examine);
