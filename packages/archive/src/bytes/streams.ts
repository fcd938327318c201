import { type BinaryInput, type ChunkSource, isBinary, toBytes } from "@xzkit/core";

/** Bytes, whole or in pieces. A Node stream is an async iterable. */
export type ByteStream = BinaryInput | Blob | ReadableStream<Uint8Array> | AsyncIterable<Uint8Array>;

/** Bytes in pieces. */
export interface SizedChunks {
  /** The pieces. */
  chunks: ChunkSource<BinaryInput>;
  /** How many bytes there are, if that is known. */
  size: number | undefined;
}

// Methods, unlike instanceof, also match the objects of another realm.
export function isBlob(value: unknown): value is Blob {
  return typeof Object(value).stream === "function" && typeof Object(value).size === "number";
}

function isWebStream(value: unknown): value is ReadableStream<Uint8Array> {
  return typeof Object(value).getReader === "function";
}

/** @internal */
export function isByteStream(value: unknown): value is ByteStream {
  return isBinary(value) || isBlob(value) || isWebStream(value) || Symbol.asyncIterator in Object(value);
}

/**
 * Safari cannot iterate a web stream.
 *
 * @internal
 */
export async function* chunksOfStream(open: () => ReadableStream<Uint8Array>): AsyncGenerator<Uint8Array, void> {
  const reader = open().getReader();
  try {
    for (let next = await reader.read(); !next.done; next = await reader.read()) yield next.value;
  } finally {
    reader.cancel().catch(() => {});
  }
}

/** @internal */
export function chunksOf(source: ByteStream): SizedChunks {
  if (isBinary(source)) return { chunks: [toBytes(source)], size: source.byteLength };
  if (isBlob(source)) return { chunks: chunksOfStream(() => source.stream()), size: source.size };
  return { chunks: isWebStream(source) ? chunksOfStream(() => source) : source, size: undefined };
}

/** For a reader that keeps chunks, since a stream may use one buffer for all of them. */
export async function* copies(chunks: ChunkSource<BinaryInput>): AsyncGenerator<Uint8Array, void> {
  for await (const chunk of chunks) yield toBytes(chunk).slice();
}
