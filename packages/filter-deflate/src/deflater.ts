import { type CoderContext, type FilterEncoder, OutputQueue, takeInput } from "@xzkit/core";
import { Z_FINISH, Z_NO_FLUSH, Z_STREAM_END, zlibDeflate } from "pako";
import type { Framing } from "./coders.js";
import { PIECE_SIZE, returnState, takeState } from "./deflate-state.js";

/** Encodes one Deflate stream, or one gzip member. The platform's zlib would give other bytes on other machines. */
export function createDeflater(framing: Framing, level: number, { scheduler }: CoderContext): FilterEncoder<unknown> {
  const state = takeState(framing, level);
  const { stream, piece } = state;
  const queue = new OutputQueue();
  let filled = 0;
  let hasEnded = false;

  function deflatePiece(): void {
    stream.input = piece;
    stream.next_in = 0;
    stream.avail_in = filled;
    filled = 0;
    for (let isDone = false; !isDone; ) {
      stream.next_out = 0;
      stream.avail_out = PIECE_SIZE;
      const status = zlibDeflate(stream, hasEnded ? Z_FINISH : Z_NO_FLUSH);
      if (stream.next_out > 0) queue.push(stream.output.slice(0, stream.next_out));
      isDone = hasEnded ? status === Z_STREAM_END : stream.avail_out > 0;
    }
    if (hasEnded) returnState(state);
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
