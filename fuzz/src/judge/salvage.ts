// Extraction with `keepGoing`, held against what plain reading gives.
import { existsSync, readFileSync, rmSync } from "node:fs";
import { join } from "node:path";
import { setImmediate } from "node:timers/promises";
import { equal } from "../generate/bytes.js";
import { importEntry, job } from "../harness/product.js";
import { Fault, type Trial } from "../harness/trial.js";
import { type Refusal, refusalOf } from "./outcome.js";

type OnNode = typeof import("../../../packages/bundle/src/archive.node.js");
type Options = NonNullable<Parameters<OnNode["openArchive"]>[1]>;
export type Files = ReadonlyMap<string, Uint8Array>;

/** The disk takes as long as several cases. */
const ODDS = 4;
/** The names that lie on disk as the archive has them. */
const PLAIN_NAME = /^(dir\/)?[\wé😀]+$/u;

const loadOnNode = (): Promise<OnNode> => importEntry<OnNode>("wasm", "archive.node.js");

/** A name that the disk cannot hold gives the system's own error. */
function refusalOnDisk(error: unknown): { code: string; reason: string } {
  const isTooLong = error instanceof Error && "code" in error && error.code === "ENAMETOOLONG";
  return isTooLong ? { code: "ENAMETOOLONG", reason: error.message } : refusalOf(error);
}

/** The files that can be read without `keepGoing`, and the first refusal. A name that comes twice is left out. */
async function readPlainly(input: Uint8Array, options: Options): Promise<{ files: Files; refusal?: Refusal }> {
  const [files, names] = [new Map<string, Uint8Array>(), new Set<string>()];
  const refusals: Refusal[] = [];
  const refuse = (error: unknown): undefined => void refusals.push(refusalOf(error));
  try {
    using archive = await (await loadOnNode()).openArchive(input, options);
    for await (const entry of archive) {
      const bytes = entry.type === "file" || entry.type === "symlink" ? await entry.bytes().catch(refuse) : undefined;
      if (bytes && entry.type === "file" && !names.has(entry.name)) files.set(entry.name, bytes);
      else files.delete(entry.name);
      names.add(entry.name);
    }
    return { files, refusal: refusals[0] };
  } catch (error) {
    refuse(error);
    return { files, refusal: refusals[0] };
  }
}

async function expectSalvage(
  trial: Trial,
  input: Uint8Array,
  options: Options,
  cwd: string,
  truth?: Files,
): Promise<void> {
  const { extractArchive, DamagedArchiveError } = await loadOnNode();
  const { files, refusal } = await readPlainly(input, options);
  const settings = { ...options, cwd, keepGoing: true, outsideLinks: "skip", modeMask: 0 } as const;
  const { entries, damage, error } = await extractArchive(input, settings).then(
    ({ entries }) => ({ entries, damage: [], error: undefined }),
    (error: unknown) =>
      error instanceof DamagedArchiveError
        ? { entries: error.entries, damage: error.damage, error: undefined }
        : { entries: [], damage: [], error: refusalOnDisk(error) },
  );
  trial.count(`keepGoing: ${error ? error.code : damage.length > 0 ? "damaged" : "whole"}`);
  if (error) {
    if (existsSync(cwd)) throw new Fault(`keepGoing leaves files after ${error.code}`);
    const mayRefuse =
      ["UNSAFE_PATH", "OUTPUT_LIMIT", "ENAMETOOLONG"].includes(error.code) || (refusal && (truth || files.size === 0));
    if (!mayRefuse) throw new Fault(`keepGoing fails with ${error.code} (${error.reason})`);
    return;
  }
  if (refusal && damage.length === 0) throw new Fault(`keepGoing is silent on ${refusal.code} (${refusal.reason})`);
  // Under a compression, plain reading hands over what a later check disowns.
  for (const [name, bytes] of truth && refusal ? truth : files) {
    const [entry, ...namesakes] = entries.filter((each) => each.name === name);
    if (!PLAIN_NAME.test(name) || namesakes.length > 0) continue;
    const isBelowFile = entries.some((each) => each.type === "file" && name.startsWith(`${each.name}/`));
    if (!entry && !isBelowFile && !(truth && refusal)) throw new Fault(`keepGoing loses ${name}, which can be read`);
    if (!entry || damage.some((each) => each.entry === entry)) continue;
    if (!equal(readFileSync(join(cwd, name)), bytes)) throw new Fault(`keepGoing gives other bytes for ${name}`);
  }
}

/** `truth` is given for a compressed archive, and has the files whose content a check vouches for. */
export async function examineSalvage(trial: Trial, input: Uint8Array, options: Options, truth?: Files): Promise<void> {
  if (!trial.random.oneIn(ODDS)) return;
  const cwd = join(job.folder, "salvaged");
  try {
    await expectSalvage(trial, input, options, cwd, truth);
  } finally {
    rmSync(cwd, { recursive: true, force: true });
    // A closed archive frees its decoders in the background.
    await setImmediate();
  }
}
