import {
  type ByteReader,
  chunksOfStream,
  damagedData,
  type Method,
  streamOfChunks,
  throughLibrary,
} from "@xzkit/archive";
import { LzmaError, viewOf } from "@xzkit/core";

/** Decodes one Brotli stream. */
type Decode = (chunks: AsyncIterable<Uint8Array>) => AsyncIterable<Uint8Array>;

/** For their threads, the forks put each stream behind a header: a magic, the number 8, the stream's size and "BR". */
const HEADER_SIZE = 16;
const MAGIC = 0x184d_2a50;
/** The largest window of standard Brotli. */
const MEMUSAGE = 16 << 20;

async function streamEnd(input: ByteReader): Promise<number> {
  const header = await input.peek(HEADER_SIZE);
  if (header.length < HEADER_SIZE || viewOf(header).getUint32(0, true) !== MAGIC) return input.position + input.left;
  input.take(HEADER_SIZE);
  return input.position + viewOf(header).getUint32(8, true);
}

async function* decoded(input: ByteReader, decode: Decode): AsyncGenerator<Uint8Array, void> {
  while (input.left > 0) {
    const end = await streamEnd(input);
    yield* throughLibrary(input.chunksTo(end), decode, (error) => damagedData("Brotli", error.message));
    if (!(await input.skipTo(end))) throw damagedData("Brotli", "a stream reaches past its end");
  }
}

/** The method on a decoder of the platform. `find` throws if there is none. */
export function brotliOn(find: () => Decode | Promise<Decode>): Method {
  return {
    name: "Brotli",
    methodIds: { "7z": 0x04f7_1102n },
    async prepare() {
      const decode = await find();
      return { memusage: MEMUSAGE, decode: ([input]) => decoded(input as ByteReader, decode) };
    },
  };
}

function webDecoder(): ReadableWritablePair<Uint8Array, Uint8Array> {
  try {
    return new DecompressionStream("brotli" as CompressionFormat) as ReadableWritablePair<Uint8Array, Uint8Array>;
  } catch (cause) {
    throw new LzmaError("UNSUPPORTED", "The method Brotli needs a runtime whose DecompressionStream knows it", {
      cause,
    });
  }
}

/** The Brotli method of 7z archives, where `DecompressionStream` knows Brotli. */
export const brotliMethod: Method = /* @__PURE__ */ brotliOn(() => {
  webDecoder();
  return (chunks) => chunksOfStream(() => streamOfChunks(chunks).pipeThrough(webDecoder()));
});
