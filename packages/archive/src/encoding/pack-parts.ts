import { type ChunkSource, type GatheredInput, NO_BYTES } from "@xzkit/core";
import { ChunkReader } from "../bytes/byte-reader.js";
import type { Chunks } from "../bytes/chunks.js";
import type { WriteContext } from "../contract/format.js";
import type { PackedPart, Packing, PartToPack } from "./part.js";
import { PieceQueue } from "./piece-queue.js";

const DEFAULT_PIECE_SIZE = 8 << 20;

/** Where some compressed bytes belong. */
interface Place<Part> {
  readonly part: Part;
  readonly isLast: boolean;
}

type Output<Part> = AsyncGenerator<Place<Part> & { readonly bytes: Uint8Array }, void>;

async function fill(piece: GatheredInput, reader: ChunkReader, context: WriteContext): Promise<void> {
  while (!piece.isFull && (await reader.fill())) {
    const io = { input: reader.bytes, inputPos: reader.at, output: NO_BYTES, outputPos: 0 };
    piece.take(io, DEFAULT_PIECE_SIZE);
    reader.at = io.inputPos;
    await context.breathe();
  }
}

async function* ready<Part extends PartToPack>(queue: PieceQueue<Place<Part>>, isAll: boolean): Output<Part> {
  for await (const { tag, output } of queue.take(isAll)) {
    yield { ...tag, bytes: output.subarray(0, output.length - (tag.isLast ? 0 : (tag.part.jointSize ?? 0))) };
  }
}

async function* followedBy(first: Uint8Array, rest: ChunkReader): Chunks {
  yield first;
  yield* rest.chunksTo(Infinity);
}

async function* feed<Part extends PartToPack>(
  part: Part,
  queue: PieceQueue<Place<Part>>,
  context: WriteContext,
): Output<Part> {
  const reader = new ChunkReader(part.data);
  try {
    let packing: Packing | undefined;
    for (let isFirst = true, isLast = false; !isLast; isFirst = false) {
      const piece = queue.gather(part.pieceSize ?? DEFAULT_PIECE_SIZE);
      await fill(piece, reader, context);
      isLast = !(await reader.fill());
      if (isFirst) packing = part.packing(isLast ? piece.size : Infinity);
      if (!isLast && part.jointSize === undefined) {
        yield* ready(queue, true);
        for await (const bytes of queue.encodeHere(followedBy(piece.bytes, reader), packing))
          yield { part, bytes, isLast };
        return yield { part, bytes: NO_BYTES, isLast: true };
      }
      await queue.add({ part, isLast }, piece, packing);
      yield* ready(queue, false);
    }
  } finally {
    await reader.close();
  }
}

async function* outputOf<Part extends PartToPack>(parts: ChunkSource<Part>, context: WriteContext): Output<Part> {
  const queue = new PieceQueue<Place<Part>>(context);
  try {
    for await (const part of parts) yield* feed(part, queue, context);
    yield* ready(queue, true);
  } finally {
    queue.release();
  }
}

/** Compresses the parts of an archive on every core, in bounded memory, and gives them in order. It reports the progress. */
export async function* packParts<Part extends PartToPack>(
  parts: ChunkSource<Part>,
  context: WriteContext,
): AsyncGenerator<PackedPart<Part>, void> {
  const output = outputOf(parts, context);
  for await (const first of output) {
    const packed = async function* (): Chunks {
      for (let next = first; ; next = (await output.next()).value as typeof first) {
        if (next.bytes.length > 0) yield next.bytes;
        if (next.isLast) return;
      }
    };
    yield { part: first.part, packed: packed() };
  }
}
