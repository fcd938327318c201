import { LzmaError } from "xzkit";
import { type Archive, createArchive, type EntryInput, openArchive } from "xzkit/archive";
import { registry } from "../registry.js";
import { enforceSize } from "./limit.js";
import { listingOf } from "./listing.js";
import type { ArchiveFile, Jobs } from "./protocol.js";
import { repack } from "./repack.js";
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

export const archiveJobs: Pick<Jobs, "startsArchive" | "list" | "read" | "readAll" | "pack"> = {
  async startsArchive(file) {
    try {
      (await openArchive(file, { registry })).close();
      return true;
    } catch (error) {
      if (!(error instanceof LzmaError)) throw error;
      return error.code !== "FORMAT" && file.size > 0;
    }
  },

  async list(source) {
    const listing = await listingOf(await opened(source, "listing"), source);
    return { ...listing, faults: [...listeners.warnings, ...listing.faults] };
  },

  async read(source, index, limit) {
    const archive = await opened(source, "reading");
    const listed = archive.entries?.[index];
    if (listed) return contentOf(archive.stream(listed), limit);
    let at = 0;
    for await (const entry of archive) if (at++ === index) return await contentOf(entry.chunks(), limit);
    throw new Error("The file has changed since it was listed");
  },

  readAll: async (source, entries) => repack(await opened(source, "reading"), entries),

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
