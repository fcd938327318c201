import { createHash } from "node:crypto";
import * as fs from "node:fs";
import { join } from "node:path";
import { mixedBytes, randomBytes, seeded, textBytes } from "../../../test/support/data.js";

/** An ELF header for this machine number, and then text with many calls and jumps in it. */
export function executable(size, machine = 62, seed = 1) {
  const bytes = Buffer.from(textBytes(size, seed));
  bytes.fill(0, 0, 64).write("\x7fELF\x02\x01", "latin1");
  bytes.writeUInt16LE(machine, 18);
  const random = seeded(seed);
  for (let at = 64; at + 6 <= size; at += 1 + Math.floor(fraction(random) * 20)) {
    const opcode = [[0xe8], [0xe9], [0x0f, 0x84]][at % 3];
    bytes.set(opcode, at);
    bytes.writeInt32LE(((at % 7) * 512 - at) | 0, at + opcode.length);
  }
  return bytes;
}

const fraction = (random) => random() / 2 ** 32;

export function chooser(seed) {
  const random = seeded(seed * 7919 + 1);
  for (let count = 0; count < 8; count++) random();
  return (choices) => choices[Math.floor(fraction(random) * choices.length)];
}

/** Fills a folder with files, links and folders of many kinds. */
export function plantTree(root, seed, hasLinks = true) {
  const pick = chooser(seed);
  const folders = [root];
  fs.mkdirSync(root, { recursive: true });
  for (let index = 0; index < 24; index++) {
    const stem = `${pick(["a", "déjà vu", "日本語", "🙂", "-x", ".hidden"])}${index}`;
    const path = join(pick(folders), stem + pick(["", ".txt", ".bin"]));
    const kind = pick(["folder", "link", "file", "file", "file", "file"]);
    if (kind === "folder") fs.mkdirSync(path, folders.push(path) % 2 ? 0o755 : 0o750);
    if (kind === "link" && hasLinks) fs.symlinkSync(pick(["target", "日本語/b"]), path);
    if (kind !== "file") continue;
    const size = pick([0, 1, 15, 16, 700, 5000, 20_003, 70_001]);
    const program = (machine) => (length, salt) =>
      length < 64 ? textBytes(length) : executable(length, machine, salt);
    fs.writeFileSync(path, pick([textBytes, randomBytes, mixedBytes, program(62), program(40)])(size, seed + index));
    fs.chmodSync(path, pick([0o644, 0o755, 0o600, 0o444]));
    fs.utimesSync(path, 0, pick([400_000_001, 1_700_000_000]));
  }
  for (const folder of folders) fs.utimesSync(folder, 0, 1_600_000_000);
}

/** A line for each thing below a folder, with its mode, its time and its content. */
export function describeTree(root, { hasModes = true } = {}) {
  const describe = (name) => {
    const path = join(root, name);
    const stats = fs.lstatSync(path);
    if (stats.isSymbolicLink()) return `${name} -> ${fs.readlinkSync(path)}`;
    const content = stats.isFile() ? createHash("sha1").update(fs.readFileSync(path)).digest("hex") : "folder";
    return `${name} ${content} ${hasModes ? `${stats.mode.toString(8)} ${Math.floor(stats.mtimeMs / 1000)}` : ""}`;
  };
  return fs.readdirSync(root, { recursive: true }).sort().map(describe);
}
