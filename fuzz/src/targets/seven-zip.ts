import { setImmediate } from "node:timers/promises";
import { crc32 } from "node:zlib";
import { equal, join } from "../generate/bytes.js";
import { drawData } from "../generate/data.js";
import { drawProgram } from "../generate/program.js";
import type { Random } from "../generate/random.js";
import { encrypted } from "../generate/seven-zip/aes.js";
import { type Entry, type Folder, writeArchive } from "../generate/seven-zip/archive.js";
import { drawAnyCoder, drawCoder } from "../generate/seven-zip/folders.js";
import type { Trait } from "../generate/traits.js";
import { importEntry } from "../harness/product.js";
import { Fault, type Target, type Trial } from "../harness/trial.js";
import { examineArchive, LIMITS } from "../judge/archives.js";
import { compare } from "../judge/compare.js";
import { countVerdict, mutating, type Seed, type Specimen } from "../judge/decoding.js";
import { expectSame, failed, type Outcome, summary } from "../judge/outcome.js";
import { runCommand } from "../reference/commands.js";

type Reader = typeof import("../../../packages/bundle/src/7z.js");

const PASSWORD = "sesame";
/** How these coders start in a header. */
const CODER_BYTES: Partial<Record<Trait, string>> = { bcj2: "0303011b", lzma2: "212101" };

function drawFolder(random: Random, drawRoot: typeof drawCoder): Folder {
  const contents = random.list(random.pick([1, 1, 2, 3]), () => drawData(random, 1 + random.size(500)));
  const checks = random.pick(["contents", "contents", "folder", "packed", "nothing", "nothing"]);
  return { root: drawRoot(random, join(...contents)), contents, checks };
}

export function drawSevenZip(random: Random, drawRoot: typeof drawCoder = drawCoder): Seed {
  const folders = random.list(random.pick([0, 1, 1, 1, 1, 2]), () => drawFolder(random, drawRoot));
  const contents = folders.flatMap((folder) => folder.contents);
  const kinds: Entry["kind"][] = contents.map(() => "content");
  for (let left = random.size(3); left > 0; left--)
    kinds.splice(random.below(kinds.length + 1), 0, random.pick(["empty", "directory"]));
  const entries = kinds.map((kind, at) => ({
    name: `${random.pick(["a", "dir/b", "é😀"])}${at}`,
    kind,
    ...random.someOf({ mtime: 2 ** 57, attributes: random.pick([0x20, 0x81a4_8000]) }),
  }));
  const archive = { folders, entries, isHeaderPacked: random.oneIn(5) };
  return (mutator) => ({ input: writeArchive(archive, mutator), data: join(...contents) });
}

function outcomeOf(reading: Promise<Uint8Array>): Promise<Outcome> {
  return reading.then((output) => ({ output }), failed);
}

/** The outcome of each entry, by iteration; or else the one outcome of an archive that does not open. */
async function readInOrder(input: Uint8Array): Promise<Outcome[]> {
  const { open7z } = await importEntry<Reader>("wasm", "7z.js");
  try {
    using archive = await open7z(input, LIMITS);
    const outcomes: Outcome[] = [];
    for await (const entry of archive) {
      const { output, error } = await outcomeOf(entry.bytes());
      const isAsListed = output.length === entry.size && (entry.crc ?? crc32(output)) === crc32(output);
      if (!error && !isAsListed) throw new Fault(`Entry ${entry.index} has another size or CRC than is listed`);
      outcomes.push({ output, error });
    }
    return outcomes;
  } catch (error) {
    return [failed(error)];
  }
}

/** Whatever was read before, an entry must have the same outcome. */
async function expectSameAtRandom(random: Random, input: Uint8Array, expected: Outcome[]): Promise<void> {
  const { open7z } = await importEntry<Reader>(random.pick(["js", "wasm"]), "7z.js");
  using archive = await open7z(input, LIMITS);
  for (let left = Math.min(archive.entries.length, 3); left > 0; left--) {
    const entry = random.pick(archive.entries);
    expectSame(
      `Reading entry ${entry.index} alone`,
      await outcomeOf(archive.read(entry)),
      expected[entry.index] as Outcome,
    );
  }
}

async function examine(trial: Trial, { input, data }: Specimen): Promise<void> {
  trial.describe(input, LIMITS);
  trial.kernelAllowance = LIMITS.memlimit;
  const outcomes = await readInOrder(input);
  const ours: Outcome = outcomes.find(({ error }) => error) ?? {
    output: Buffer.concat(outcomes.map(({ output }) => output)),
  };
  countVerdict(trial, ours);
  if (data && (ours.error || !equal(ours.output, data))) throw new Fault(`A valid archive gives ${summary(ours)}`);
  if (outcomes.length > 1 || !ours.error) await expectSameAtRandom(trial.random, input, outcomes);
  // A closed archive frees its decoders in the background.
  await setImmediate();
  if (!trial.asksCommand || ours.error?.code === "MEMLIMIT" || ours.error?.code === "OUTPUT_LIMIT") return;
  const theirs = runCommand("7zz", ["e", "-t7z", "-so", "-pnone"], input);
  if (!theirs) return;
  const has = (trait: Trait): boolean =>
    trait in CODER_BYTES && Buffer.from(input).includes(`${CODER_BYTES[trait]}`, 0, "hex");
  // 7-Zip goes on after a damaged entry, so where both refuse, its output says nothing.
  compare(
    { trial, input, ours, has },
    "7zz",
    ours.error && theirs.status !== "end" ? { ...theirs, output: ours.output } : theirs,
  );
}

export const sevenZipTarget: Target = mutating(drawSevenZip, examine);

/** What only xzkit/archive reads. */
function drawEncrypted(random: Random): Seed {
  const program = drawProgram(random);
  const seed = drawSevenZip(random, (_, data) => {
    const root = drawAnyCoder(random, data);
    return random.oneIn(4) ? root : encrypted(random, root, PASSWORD);
  });
  return (mutator) => {
    const { input, data } = seed(mutator);
    return { input: join(mutator.bytes(program, Math.sign(program.length)), input), data };
  };
}

export const encryptedTarget: Target = mutating(drawEncrypted, (trial, specimen) =>
  examineArchive(trial, specimen, { password: PASSWORD }, ["7zz", "e", "-t7z", "-so", `-p${PASSWORD}`]),
);
