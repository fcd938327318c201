import { printable } from "@xzkit/core";
import { startActivity, type Watcher } from "./activity.js";
import { closeArchive, showArchive } from "./archive/view.js";
import { byId, setText, showError } from "./dom.js";
import { offer } from "./downloads.js";
import { clearMap, showOwnMap } from "./map/view.js";
import { asVolumes, claimsArchive, claimsCompression, unpackedName } from "./names.js";
import { offerPacking } from "./pack.js";
import { offerRecovery, withdrawRecovery } from "./recovery.js";
import { registry } from "./registry.js";
import { clearResults } from "./results.js";
import { count, messageOf, sizeText } from "./text.js";
import { JobError, runJob } from "./work/client.js";
import type { Picked } from "./work/protocol.js";

const DETECTION_SIZE = 64;
/** The first bytes of the formats that only `xzkit/archive` reads. */
const WRAPPERS = { gzip: [0x1f, 0x8b, 8], zstd: [0x28, 0xb5, 0x2f, 0xfd] };

const unpackedLink = byId<HTMLAnchorElement>("unpacked");
let input: File | undefined;

/** The data to compress, once there is any. */
export function currentInput(): File | undefined {
  return input;
}

async function headOf(file: File): Promise<Uint8Array> {
  return new Uint8Array(await file.slice(0, DETECTION_SIZE).arrayBuffer());
}

async function wrapperOf(file: File): Promise<string | undefined> {
  const head = await headOf(file);
  return Object.entries(WRAPPERS).find(([, magic]) => magic.every((byte, at) => head[at] === byte))?.[0];
}

/** The name of the format that the file's first bytes show. */
async function compressionOf(file: File): Promise<string | undefined> {
  const head = await headOf(file);
  return registry.containers().find((container) => head.length > 0 && container.detect?.(head, false))?.name;
}

function forgetInput(): void {
  input = undefined;
  offer(unpackedLink);
  for (const id of ["input-name", "input-facts", "input-error"]) setText(id, "");
  offerPacking([]);
  withdrawRecovery();
  closeArchive();
  clearResults();
  clearMap();
}

async function unpack(file: File, format: string | undefined, watcher: Watcher): Promise<File> {
  // The map needs only the Indexes, so it is there even if a Block turns out to be damaged.
  if (format === "xz" || (!format && /xz$/i.test(file.name))) void showOwnMap(file);
  const name = unpackedName(file.name);
  try {
    const data = await runJob(watcher(printable(file.name)), "unpack", file);
    setText(
      "input-facts",
      `${sizeText(file.size)} of ${format}. The input is what it unpacks to: ${count(data.size, "byte")}`,
    );
    offer(unpackedLink, name, data);
    return new File([data], name);
  } catch (error) {
    if (error instanceof JobError && error.mayBeDamage) offerRecovery(file, name);
    throw error;
  }
}

/** Opens one file, or the volumes of one archive. A compressed file stands for its contents. */
async function open(volumes: [File, ...File[]], watcher: Watcher): Promise<void> {
  const [file] = volumes;
  const whole = new File(volumes, file.name.replace(/\.001$/, ""));
  setText(
    "input-name",
    printable(file.name) + (volumes.length > 1 ? ` and ${count(volumes.length - 1, "more volume")}` : ""),
  );
  setText("input-facts", count(whole.size, "byte"));
  const missing = volumes.findIndex(({ name }, index) => volumes.length > 1 && Number(name.slice(-3)) !== index + 1);
  if (missing >= 0) throw new Error(`Volume ${String(missing + 1).padStart(3, "0")} is missing`);

  const format = await compressionOf(whole);
  const data = format || claimsCompression(whole.name) ? await unpack(whole, format, watcher) : whole;
  const warnOfRecompression = (reason: string): void => {
    if (data === whole)
      setText("input-facts", `${count(whole.size, "byte")}. ${reason}, so Run compresses it as it is`);
  };
  try {
    await showArchive(data, format, watcher);
    warnOfRecompression("It is an archive");
  } catch (error) {
    const isPlain =
      error instanceof JobError && (error.code === "FORMAT" || data.size === 0) && !claimsArchive(data.name);
    if (!isPlain) throw error;
    const wrapper = await wrapperOf(whole);
    if (wrapper) warnOfRecompression(`The page unpacks ${wrapper} only around an archive`);
  }
  input = data;
}

function describeMany(picked: readonly Picked[], files: readonly File[]): void {
  const roots = new Set(picked.map(({ path }) => path.split("/")[0] ?? ""));
  setText("input-name", roots.size === 1 ? printable([...roots].join()) : count(roots.size, "item"));
  setText(
    "input-facts",
    `${count(files.length, "file")}, ${count(
      files.reduce((sum, { size }) => sum + size, 0),
      "byte",
    )}, to pack`,
  );
}

/** Takes what the user has dropped or chosen, or else a generated sample. */
export function load(read?: () => Promise<Picked[]>): Promise<void> {
  return startActivity(async (watcher, signal) => {
    forgetInput();
    try {
      const sample = read ? undefined : await runJob(watcher("Sample"), "sample");
      const picked = sample ? [{ path: sample.name, file: sample }] : ((await read?.()) ?? []);
      signal.throwIfAborted();
      const files = picked.flatMap(({ file }) => file ?? []);
      const isLoose = picked.every(({ path, file }) => path === file?.name);
      const [first, ...others] = (isLoose && (files.length === 1 ? files : asVolumes(files))) || [];
      if (others.length === 0) offerPacking(picked);
      if (first) await open([first, ...others], watcher);
      else describeMany(picked, files);
      return "Ready";
    } catch (error) {
      signal.throwIfAborted();
      showError("input-error", `This file cannot be read. ${messageOf(error)}`);
      return "Choose another file";
    }
  });
}
