// Archives that xzkit writes and then changes, with valid options of every kind.
import { equal, join } from "../generate/bytes.js";
import { drawData } from "../generate/data.js";
import { Mutator } from "../generate/mutator.js";
import type { Random } from "../generate/random.js";
import { drawZipMember, writeZip } from "../generate/zip.js";
import { Fault, type Trial } from "../harness/trial.js";
import { type Archives, contentsOf, loadArchives } from "../judge/archives.js";
import { summary } from "../judge/outcome.js";
import { runCommand } from "../reference/commands.js";
import { drawSevenZip } from "./seven-zip.js";

type Options = Omit<Parameters<Archives["createArchive"]>[0], "entries">;

interface File {
  name: string;
  data: Uint8Array;
}

/** A key hashes it half a million times. */
const PASSWORD = "pw";
const MEMLIMIT = 64 << 20;
const NAMES = ["a", "folder/b.txt", "ü😀.exe", "with space.js", `${"long/".repeat(40)}c`];

function drawFile(random: Random, index: number): File {
  return { name: `${index}${random.pick(NAMES)}`, data: drawData(random, random.size(20_000)) };
}

function drawOptions(random: Random): Options {
  // A key takes as long as hundreds of cases.
  const shared = { preset: random.below(10), ...(random.oneIn(32) ? { password: PASSWORD } : {}) };
  if (random.oneIn(8)) return { format: random.pick(["tar", "tar.xz", "tar.gz"]) };
  if (random.oneIn(3))
    return { ...shared, format: "zip", method: random.pick(["store", "deflate", "bzip2", "lzma", "xz"]) };
  const choices = {
    method: random.pick(["lzma2", "lzma", "bzip2", "deflate", "copy", { id: "ppmd", mem: 1 << 20 }]),
    transform: random.pick(["none", "bcj2", "x86", "armthumb", "ia64", `delta:dist=${random.between(1, 256)}`]),
    solid: random.pick([true, false, { files: 2 }, { size: 5000 }, { byExtension: true }]),
    compressHeader: random.oneIn(2),
  };
  return { ...shared, format: "7z", ...random.someOf(choices) };
}

async function expectFiles(trial: Trial, archive: Uint8Array, files: File[], format = ""): Promise<void> {
  const listed = await (await loadArchives()).listArchive(archive, { password: PASSWORD });
  const names = listed.map(({ name }) => name);
  if (`${names.toSorted()}` !== `${files.map(({ name }) => name).sort()}`) throw new Fault("The names differ");
  // 7z keeps the files of a block together, and so has an order of its own.
  const inOrder = files.toSorted((a, b) => names.indexOf(a.name) - names.indexOf(b.name));
  const data = join(...inOrder.map((file) => file.data));
  const ours = await contentsOf(archive, { password: PASSWORD, memlimit: MEMLIMIT });
  if (ours.error || !equal(ours.output, data)) throw new Fault(`Reading it back gives ${summary(ours)}`);
  if (!trial.asksCommand) return;
  const command = format.startsWith("tar") ? "tar" : "7zz";
  const theirs = runCommand(command, command === "tar" ? ["-xOf"] : ["e", "-so", `-p${PASSWORD}`], archive);
  if (!theirs) return;
  trial.count(`compared: ${command}`);
  if (theirs.status !== "end" || !equal(theirs.output, data))
    throw new Fault(`${command} reads other data: ${theirs.reason}`);
}

/** Removes one entry and adds another. */
async function expectUpdate(trial: Trial, source: Uint8Array, files: File[], options: Options): Promise<void> {
  const { updateArchive } = await loadArchives();
  const [removed, added] = [trial.random.pick(files), drawFile(trial.random, files.length)];
  const changed = await updateArchive({ ...options, source, remove: removed ? [removed.name] : [], add: [added] });
  if (!changed.bytes) throw new Fault("The change gives no bytes");
  await expectFiles(trial, changed.bytes, [...files.filter((file) => file !== removed), added]);
}

/** Its blocks and records, which are copied, have layouts that our writers never choose. */
async function updateForeign(trial: Trial): Promise<void> {
  const { random } = trial;
  const members = random.list(random.between(1, 4), (index) => ({
    ...drawZipMember(random, index),
    cipher: undefined,
  }));
  const input = random.oneIn(3)
    ? writeZip(
        members.filter(({ content }) => content.length > 0),
        random.oneIn(4),
        new Mutator(random),
        [],
      )
    : drawSevenZip(random)(new Mutator(random)).input;
  trial.describe(input, "an update");
  const files: File[] = [];
  using archive = await (await loadArchives()).openArchive(input);
  for await (const entry of archive) files.push({ name: entry.name, data: await entry.bytes() });
  trial.count("accepted");
  await expectUpdate(trial, input, files, { preset: 0, threads: 1 });
}

export async function writersTarget(trial: Trial): Promise<void> {
  const { random } = trial;
  trial.kernelAllowance = 2 * MEMLIMIT;
  if (random.oneIn(3)) return updateForeign(trial);
  const { createArchive } = await loadArchives();
  const files = random.list(random.between(1, 5), (index) => drawFile(random, index));
  const { format, ...options } = { ...drawOptions(random), threads: 1 };
  trial.describe(join(...files.map(({ data }) => data)), {
    format,
    ...options,
    sizes: files.map(({ data }) => data.length),
  });
  const { bytes } = await createArchive({ format, ...options, entries: files });
  if (!bytes) throw new Fault("There are no bytes");
  trial.count("accepted");
  await expectFiles(trial, bytes, files, format);
  if (!format?.startsWith("tar")) await expectUpdate(trial, bytes, files, options);
}
