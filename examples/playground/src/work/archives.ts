import { LzmaError } from "xzkit";
import { type Archive, type ArchiveEntry, createArchive, type EntryInput, openArchive, storageOf } from "xzkit/archive";
import { numbered, safeParts, stemOf } from "../names.js";
import { registry } from "../registry.js";
import { messageOf } from "../text.js";
import { enforceSize } from "./limit.js";
import type { ArchiveFile, Jobs, Listed } from "./protocol.js";
import { reporter } from "./report.js";

/** What the archive's listeners call, which changes with the job. */
const listeners = { onProgress: (_: { bytesIn: number; bytesOut: number }): void => {}, warnings: [] as string[] };
let kept: { id: number; password: string | undefined; archive: Archive } | undefined;

/** Opening reads the directory and derives the key, which every preview would otherwise wait for. */
async function opened({ id, file, password }: ArchiveFile, phase: string): Promise<Archive> {
  listeners.onProgress = reporter(phase, file.size);
  listeners.warnings = [];
  if (kept?.id === id && kept.password === password) return kept.archive;
  kept?.archive.close();
  kept = undefined;
  const archive = await openArchive(file, {
    registry,
    password,
    onProgress: (progress) => listeners.onProgress(progress),
    onWarning: ({ message }) => listeners.warnings.push(message),
  });
  kept = { id, password, archive };
  return archive;
}

async function contentOf(chunks: AsyncIterable<Uint8Array>, limit = Infinity): Promise<Blob> {
  const parts: Blob[] = [];
  let size = 0;
  for await (const chunk of chunks) {
    parts.push(new Blob([chunk as Uint8Array<ArrayBuffer>]));
    size += chunk.length;
    if (size > limit) break;
    enforceSize(size);
  }
  return new Blob(parts).slice(0, limit === Infinity ? size : limit);
}

const isPasswordError = (error: unknown): boolean => error instanceof LzmaError && error.code === "PASSWORD";

/** What 7-Zip packs from its standard input has no name, and is called after the archive. */
const nameOf = ({ name }: ArchiveEntry, { file }: ArchiveFile): string => name || stemOf(file.name);

/** Gives each name once: an archive may hold several versions of a file, which the new one could not. */
function uniqueNames(): (name: string) => string {
  const uses = new Map<string, number>();
  return (name) => {
    let number = uses.get(name) ?? 0;
    do number++;
    while (uses.has(numbered(name, number)));
    uses.set(numbered(name, number), 1).set(name, number);
    return numbered(name, number);
  };
}

/** Every file and folder that can be read, under a name that stays inside its folder. The others go into `omitted`. */
async function* readable(archive: Archive, source: ArchiveFile, omitted: string[]): AsyncGenerator<EntryInput> {
  const unique = uniqueNames();
  let total = 0;
  let hasRead = false;
  const storage = storageOf(archive);
  try {
    for await (const entry of archive) {
      const { type, mode, mtime } = entry;
      const name = safeParts(nameOf(entry, source)).join("/").toWellFormed();
      if (type === "directory" && name && unique(name) === name) yield { name, type, mtime };
      else if (type !== "directory" && (type !== "file" || !name)) omitted.push(`${entry.name} (no plain file)`);
      if (type !== "file" || !name) continue;
      total += entry.size;
      enforceSize(total);
      const data = await entry.bytes().catch((error: unknown) => {
        // Once a password has worked, a failure is damage.
        if (isPasswordError(error) && !hasRead) throw error;
        omitted.push(`${entry.name} (${messageOf(error)})`);
      });
      hasRead ||= data !== undefined && storage[Reflect.get(entry, "index")]?.isEncrypted === true;
      if (data) yield { name: unique(name), data, mode, mtime };
    }
  } catch (error) {
    if (!(error instanceof LzmaError) || isPasswordError(error)) throw error;
    omitted.push(`all that follows the damage (${messageOf(error)})`);
  }
}

export const archiveJobs: Pick<Jobs, "list" | "read" | "readAll" | "pack"> = {
  async list(source) {
    const archive = await opened(source, "listing");
    const compression = archive.compression ?? source.compression;
    const entries: Listed[] = [];
    const storage = storageOf(archive);
    const add = (entry: ArchiveEntry): void => {
      const { type, size } = entry;
      const [index, name] = [entries.length, nameOf(entry, source)];
      entries.push({ index, name, type, size, method: storage[index]?.method ?? compression ?? "" });
    };
    try {
      for await (const entry of archive.entries ?? archive) add(entry);
    } catch (error) {
      if (entries.length === 0) throw error;
      listeners.warnings.push(`Only these entries come before the damage. ${messageOf(error)}`);
    }
    return {
      format: compression ? `${archive.format} in ${compression}` : archive.format,
      entries,
      faults: listeners.warnings,
    };
  },

  async read(source, index, limit) {
    const archive = await opened(source, "reading");
    const listed = archive.entries?.[index];
    if (listed) return contentOf(archive.stream(listed), limit);
    let at = 0;
    for await (const entry of archive) if (at++ === index) return await contentOf(entry.chunks(), limit);
    throw new Error("The file has changed since it was listed");
  },

  async readAll(source) {
    const omitted: string[] = [];
    const entries = readable(await opened(source, "reading"), source, omitted);
    const result = await createArchive({ format: "zip", method: "store", entries, registry });
    return {
      zip: new Blob([result.bytes]),
      saved: result.entries.filter(({ type }) => type === "file").length,
      omitted,
    };
  },

  async pack(picked, options) {
    const total = picked.reduce((sum, { file }) => sum + (file?.size ?? 0), 0);
    enforceSize(total);
    const entries = picked.map(
      ({ path, file }): EntryInput =>
        file ? { name: path, data: file, mtime: new Date(file.lastModified) } : { name: path, type: "directory" },
    );
    const { bytes } = await createArchive({ ...options, entries, registry, onProgress: reporter("packing", total) });
    return new Blob([bytes]);
  },
};
