// The fields that a CRC32 vouches for, by which a reader finds its way in a damaged file.
import { type DamagedFile, LzmaError, NO_BYTES, startsWith } from "@xzkit/core";
import { crc32Within } from "../checks/crc.js";
import { blockHeaderSize, MAX_BLOCK_HEADER_SIZE, RESERVED_FLAGS } from "../format/block-header.js";
import { CRC32_SIZE, readUint32 } from "../format/fields.js";
import { INDEX_INDICATOR, IndexReader, type IndexRecord } from "../format/index-field.js";
import {
  decodeStreamFooter,
  decodeStreamHeader,
  FOOTER_MAGIC,
  HEADER_MAGIC,
  STREAM_FOOTER_SIZE,
  STREAM_HEADER_SIZE,
  type StreamFooter,
} from "../format/stream-flags.js";

export type Landmark = { offset: number } & (
  | { kind: "header"; checkId: number }
  | { kind: "block"; bytes: Uint8Array }
  | ({ kind: "footer" } & StreamFooter)
);

export function unlessDamaged(error: unknown): undefined {
  if (!(error instanceof LzmaError)) throw error;
}

function blockHeaderAt(bytes: Uint8Array, at: number): Uint8Array | undefined {
  const end = at + blockHeaderSize(bytes[at] ?? 0);
  if (bytes[at] === INDEX_INDICATOR || end > bytes.length || (bytes[at + 1] ?? 0) & RESERVED_FLAGS) return undefined;
  return crc32Within(bytes, at, end - CRC32_SIZE) === readUint32(bytes, end - CRC32_SIZE)
    ? bytes.subarray(at, end)
    : undefined;
}

/** `offset` is that of `bytes[at]` in the file. */
function landmarkIn(bytes: Uint8Array, at: number, offset: number): Landmark | undefined {
  const header = blockHeaderAt(bytes, at);
  if (header) return { kind: "block", offset, bytes: header };
  try {
    if (
      bytes[at] === HEADER_MAGIC[0] &&
      startsWith(bytes.subarray(at), HEADER_MAGIC) &&
      at + STREAM_HEADER_SIZE <= bytes.length
    ) {
      return { kind: "header", offset, checkId: decodeStreamHeader(bytes.subarray(at + HEADER_MAGIC.length)) };
    }
    const magicAt = at + STREAM_FOOTER_SIZE - FOOTER_MAGIC.length;
    if (bytes[magicAt] !== FOOTER_MAGIC[0] || bytes[magicAt + 1] !== FOOTER_MAGIC[1]) return undefined;
    return { kind: "footer", offset, ...decodeStreamFooter(bytes.subarray(at)) };
  } catch (error) {
    return unlessDamaged(error);
  }
}

export async function landmarkAt(file: DamagedFile, offset: number): Promise<Landmark | undefined> {
  return landmarkIn(await file.view(offset, MAX_BLOCK_HEADER_SIZE), 0, offset);
}

/** The first from `offset` on, at any alignment, since damage may have added or removed bytes. */
export function nextLandmark(
  file: DamagedFile,
  offset: number,
  kind?: Landmark["kind"],
): Promise<Landmark | undefined> {
  return file.search(offset, MAX_BLOCK_HEADER_SIZE, (bytes, start) => {
    for (let at = 0; at < bytes.length; at++) {
      const found = landmarkIn(bytes, at, start + at);
      if (found && found.kind === (kind ?? found.kind)) return found;
    }
    return undefined;
  });
}

/** The size of the Index at `offset`, if there is a sound one. */
export async function indexSizeAt(
  file: DamagedFile,
  offset: number,
  onRecord: (record: IndexRecord) => void = () => {},
): Promise<number | undefined> {
  const reader = new IndexReader({ onRecord });
  for (let at = offset; at < file.size; ) {
    const io = { input: await file.view(at, 1), inputPos: 0, output: NO_BYTES, outputPos: 0 };
    try {
      if (reader.read(io)) return reader.size;
    } catch (error) {
      return unlessDamaged(error);
    }
    at += io.inputPos;
  }
  return undefined;
}
