import { closeSync, openSync, statSync, unlinkSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { basename, join } from "node:path";
import { LzmaError, type Source, type SourceInput, toSource } from "@xzkit/core";
import { OUTPUT_LIMITS, quoted } from "@xzkit/core/archive";
import { fileSource } from "@xzkit/source-file";
import { temporaryName } from "@xzkit/source-file/target";
import { ChunkReader } from "../bytes/byte-reader.js";
import { type Input, type ArchiveSource as PortableSource, inputOf as portableInputOf } from "../input/input.js";
import { type Spool, withinSpoolLimit } from "../input/spool.js";
import { volumeName, volumeNumber } from "../input/volumes.js";
import type { Platform } from "../reading/open.js";
import { fileChunks } from "./file-chunks.js";
import { pathOf } from "./paths.js";

/** An archive in any of the forms that the API takes in Node. The path of a first volume finds the others. */
export type ArchiveSource = string | URL | PortableSource | readonly (string | URL | SourceInput)[];

export function isPath(source: unknown): source is string | URL {
  return typeof source === "string" || source instanceof URL;
}

/** Open only while it is read, since an archive may have more volumes than a process has descriptors. */
function volumeAt(path: string): Source<Promise<Uint8Array>> & { name: string } {
  return {
    name: basename(path),
    size: statSync(path).size,
    async read(offset, length) {
      const file = await fileSource(path);
      return file.read(offset, length).finally(file.close);
    },
  };
}

function volumesFrom(first: string): SourceInput[] {
  const volumes = [volumeAt(first)];
  for (;;) {
    const next = volumeName(first, (volumeNumber(first) as number) + volumes.length);
    if (!statSync(next, { throwIfNoEntry: false })?.isFile()) return volumes;
    volumes.push(volumeAt(next));
  }
}

export async function fileInput(path: string): Promise<Input> {
  return { name: basename(path), source: await fileSource(path), readsAhead: true };
}

function localPath(source: string | URL): string {
  if (!/^https?:\/\//.test(String(source))) return pathOf(source);
  const fault = "An archive on a server is not fetched by its URL";
  throw new LzmaError("USAGE", `${fault}: pass await fetch(url), or await httpSource(url)`, {
    option: "source",
    fault,
  });
}

function inputOf(source: ArchiveSource): Input | Promise<Input> {
  if (Array.isArray(source))
    return portableInputOf(source.map((each) => (isPath(each) ? volumeAt(localPath(each)) : each)));
  if (!isPath(source)) return portableInputOf(source as PortableSource);
  const path = localPath(source);
  const stats = statSync(path);
  if (stats.isDirectory())
    throw Object.assign(new Error(`EISDIR: ${quoted(path)} is a folder, not an archive`), { code: "EISDIR", path });
  if (!stats.isFile()) return { name: basename(path), chunks: fileChunks(path) };
  // 7-Zip counts from 1, and `split -d` from 0.
  return (volumeNumber(path) ?? Infinity) <= 1 ? portableInputOf(volumesFrom(path)) : fileInput(path);
}

function createSpool(path: string): number {
  try {
    return openSync(path, "wx+", 0o600);
  } catch (cause) {
    const fault = `An archive that cannot seek is first kept in ${quoted(tmpdir())}, where no file can be made`;
    const reason = `${fault} (${Object(cause).code}); set TMPDIR to another folder, or give the archive as a file`;
    throw new LzmaError("UNSUPPORTED", reason, { cause });
  }
}

/** The file loses its name at once, so that nothing can leave it behind. */
async function spoolToFile(chunks: AsyncIterable<Uint8Array>): Promise<Source<Promise<Uint8Array>>> {
  const path = join(tmpdir(), temporaryName());
  const descriptor = createSpool(path);
  try {
    unlinkSync(path);
    for await (const chunk of chunks) writeFileSync(descriptor, chunk);
    const { size, read, close } = await fileSource(descriptor);
    const reads = new Set<Promise<unknown>>();
    return {
      size,
      read(offset, length) {
        const reading = read(offset, length).finally(() => reads.delete(reading));
        reads.add(reading);
        return reading;
      },
      close() {
        close();
        // The descriptor's number must not pass to another file while a read is under way.
        void Promise.allSettled(reads).then(() => closeSync(descriptor));
      },
    };
  } catch (error) {
    closeSync(descriptor);
    throw error;
  }
}

/** A smaller archive stays in memory, and needs no permission to write. */
const MIN_FILE_SIZE = 4 << 20;

const spool: Spool = async (chunks, maxSize = OUTPUT_LIMITS.disk) => {
  const reader = new ChunkReader(withinSpoolLimit(chunks, maxSize));
  const start = await reader.read(MIN_FILE_SIZE);
  if (start.length < MIN_FILE_SIZE) return toSource(start);
  async function* all(): AsyncIterable<Uint8Array> {
    yield start;
    yield* reader.chunksTo(Infinity);
  }
  return spoolToFile(all());
};

export const onNode: Platform<ArchiveSource> = { inputOf, spool };
