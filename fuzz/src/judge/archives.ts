// What the targets of xzkit/archive share.
import { setImmediate } from "node:timers/promises";
import { equal } from "../generate/bytes.js";
import type { Random } from "../generate/random.js";
import type { Trait } from "../generate/traits.js";
import { importEntry } from "../harness/product.js";
import { Fault, type Trial } from "../harness/trial.js";
import { type CommandLine, runCommand } from "../reference/commands.js";
import { MAX_OUTPUT } from "../reference/library.js";
import { compare } from "./compare.js";
import { countVerdict, type Specimen } from "./decoding.js";
import { expectSame, failed, type Outcome, summary } from "./outcome.js";
import { examineSalvage, type Files } from "./salvage.js";

export type Archives = typeof import("../../../packages/bundle/src/archive-api.js");
type Source = Parameters<Archives["openArchive"]>[0];
type Options = NonNullable<Parameters<Archives["openArchive"]>[1]>;

export interface ArchiveSpecimen extends Specimen {
  traits?: Trait[];
  /** Not every Node has Brotli outside zlib. */
  needsNode?: boolean;
  /** For a compressed archive: the files whose content a check vouches for. */
  truth?: Files;
}

/** PPMd reserves all the memory that its properties state, so only the limit bounds it. Three bzip2 coders fit. */
export const LIMITS = { memlimit: 20 << 20, maxOutputSize: MAX_OUTPUT };

export const loadArchives = (onNode = false): Promise<Archives> =>
  importEntry<Archives>("wasm", onNode ? "archive.node.js" : "archive.js");

export function piecesOf(input: Uint8Array, random: Random): Uint8Array[] {
  const pieces: Uint8Array[] = [];
  for (let at = 0; at < input.length; at += Number(pieces.at(-1)?.length)) {
    pieces.push(input.subarray(at, at + 1 + random.pick([random.size(20), random.below(2000)])));
  }
  return pieces;
}

/** The contents of the entries, one after another, up to the first failure. */
export async function contentsOf(source: Source, options: Options, onNode = false): Promise<Outcome> {
  const { openArchive } = await loadArchives(onNode);
  const contents: Uint8Array[] = [];
  try {
    using archive = await openArchive(source, { ...LIMITS, ...options });
    for await (const entry of archive) {
      const bytes = await entry.bytes();
      if (bytes.length !== entry.size) throw new Fault(`An entry of ${entry.size} bytes gives ${bytes.length}`);
      contents.push(bytes);
    }
    return { output: Buffer.concat(contents) };
  } catch (error) {
    return { ...failed(error), output: Buffer.concat(contents) };
  } finally {
    // A closed archive frees its decoders in the background.
    await setImmediate();
  }
}

/**
 * Reads an archive whole and as volumes, which must come to the same. No two programs agree on what is damage in a
 * header, so the command's output is compared only where both accept the archive, and it must accept every intact one.
 */
export async function examineArchive(
  trial: Trial,
  { input, data, traits = [], needsNode, truth }: ArchiveSpecimen,
  options: Options,
  judge: CommandLine | undefined,
): Promise<void> {
  trial.describe(input, { ...LIMITS, ...options });
  trial.kernelAllowance = LIMITS.memlimit;
  const ours = await contentsOf(input, options, needsNode);
  countVerdict(trial, ours);
  if (data && (ours.error || !equal(ours.output, data))) throw new Fault(`A valid archive gives ${summary(ours)}`);
  const volumes = piecesOf(input, trial.random);
  const inVolumes = volumes.length > 1 ? await contentsOf(volumes, options, needsNode) : ours;
  // An archive that is cut short may lack a volume, and its message says so.
  if (inVolumes.error?.code !== "TRUNCATED" || !ours.error) expectSame("Reading volumes", inVolumes, ours);
  await examineSalvage(trial, input, { ...LIMITS, ...options }, truth);
  if (!judge || ours.error || !trial.asksCommand) return;
  const [command, ...args] = judge;
  const theirs = runCommand(command, args, input);
  if (theirs && (data || theirs.status === "end"))
    compare({ trial, input, ours, has: (trait) => traits.includes(trait) }, command, theirs);
}
