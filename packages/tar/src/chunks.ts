import { type BinaryInput, type ChunkSource, isBinary, toBytes } from "@xzkit/core";

/** Bytes, whole or in pieces. A Node stream is an async iterable. */
export type TarSource = BinaryInput | Blob | ReadableStream<Uint8Array> | AsyncIterable<Uint8Array>;

/** Bytes in pieces, and how many there are, if that is known. */
export interface SizedChunks {
  chunks: ChunkSource<BinaryInput>;
  size: number | undefined;
}

// Methods, unlike instanceof, also match the objects of another realm.
function isBlob(value: unknown): value is Blob {
  return typeof Object(value).stream === "function" && typeof Object(value).size === "number";
}

function isWebStream(value: unknown): value is ReadableStream<Uint8Array> {
  return typeof Object(value).getReader === "function";
}

export function isSource(value: unknown): value is TarSource {
  return isBinary(value) || isBlob(value) || isWebStream(value) || Symbol.asyncIterator in Object(value);
}

/** Safari cannot iterate a web stream. */
export async function* chunksOfStream(open: () => ReadableStream<Uint8Array>): AsyncGenerator<Uint8Array, void> {
  const reader = open().getReader();
  try {
    for (let next = await reader.read(); !next.done; next = await reader.read()) yield next.value;
  } finally {
    reader.cancel().catch(() => {});
  }
}

export function chunksOf(source: TarSource): SizedChunks {
  if (isBinary(source)) return { chunks: [toBytes(source)], size: source.byteLength };
  if (isBlob(source)) return { chunks: chunksOfStream(() => source.stream()), size: source.size };
  return { chunks: isWebStream(source) ? chunksOfStream(() => source) : source, size: undefined };
}
