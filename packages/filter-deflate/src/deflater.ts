import { type CoderContext, type FilterEncoder, OutputQueue, takeInput } from "@xzkit/core";
import { Z_DEFAULT_STRATEGY, Z_FINISH, Z_NO_FLUSH, Z_STREAM_END, ZStream, zlibDeflate, zlibDeflateInit2 } from "pako";
import { type Framing, WINDOW_BITS } from "./coders.js";

const DEFLATED = 8;
const MEMORY_LEVEL = 8;
/** zlib's matches depend on how its window was filled, so it is fed in pieces whose bounds depend on the data alone. */
const PIECE_SIZE = 32 << 10;

/** Encodes one Deflate stream, or one gzip member. The platform's zlib would give other bytes on other machines. */
export function createDeflater(framing: Framing, level: number, { scheduler }: CoderContext): FilterEncoder<unknown> {
  const stream = new ZStream();
  zlibDeflateInit2(stream, level, DEFLATED, WINDOW_BITS[framing], MEMORY_LEVEL, Z_DEFAULT_STRATEGY);
  const piece = new Uint8Array(PIECE_SIZE);
  const queue = new OutputQueue();
  let filled = 0;
  let hasEnded = false;

  function deflatePiece(): void {
    stream.input = piece;
    stream.next_in = 0;
    stream.avail_in = filled;
    filled = 0;
    for (let isDone = false; !isDone; ) {
      stream.output = new Uint8Array(PIECE_SIZE);
      stream.next_out = 0;
      stream.avail_out = PIECE_SIZE;
      const status = zlibDeflate(stream, hasEnded ? Z_FINISH : Z_NO_FLUSH);
      if (stream.next_out > 0) queue.push(stream.output.subarray(0, stream.next_out));
      isDone = hasEnded ? status === Z_STREAM_END : stream.avail_out > 0;
    }
  }

  return {
    canSyncFlush: false,
    code(io, action) {
      while (queue.drain(io)) {
        if (hasEnded) return true;
        if (scheduler?.shouldPause()) break;
        const taken = takeInput(io, PIECE_SIZE - filled);
        piece.set(taken, filled);
        filled += taken.length;
        if (filled < PIECE_SIZE && action !== "finish") break;
        hasEnded = filled < PIECE_SIZE;
        deflatePiece();
      }
      return false;
    },
  };
}
