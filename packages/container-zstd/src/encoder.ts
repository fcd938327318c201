import { type CoderContext, type FilterEncoder, OutputQueue, takeInput, viewOf } from "@xzkit/core";
import { Checksum } from "./checksum.js";
import { HAS_CHECKSUM, MAGIC } from "./magic.js";

/** The library has one stream for all its callers, so each piece of this size becomes a frame in a single call. */
export const FRAME_SIZE = 4 << 20;
const CHECKSUM_SIZE = 4;

/** Makes one frame without a checksum. */
export interface FrameMaker {
  compress(data: Uint8Array, level: number): Uint8Array;
}

/** Encodes frames with checksums. Their bounds depend on the data alone. */
export function createFrameEncoder(
  maker: FrameMaker,
  level: number,
  { scheduler }: CoderContext,
): FilterEncoder<unknown> {
  const piece = new Uint8Array(FRAME_SIZE);
  const queue = new OutputQueue();
  let checksum = new Checksum();
  let filled = 0;
  let hasFrame = false;

  function endFrame(): void {
    const frame = maker.compress(piece.subarray(0, filled), level);
    frame[MAGIC.length] = (frame[MAGIC.length] as number) | HAS_CHECKSUM;
    const digest = new Uint8Array(CHECKSUM_SIZE);
    viewOf(digest).setUint32(0, checksum.digest(), true);
    queue.push(frame, digest);
    checksum = new Checksum();
    filled = 0;
    hasFrame = true;
  }

  return {
    canSyncFlush: false,
    code(io, action) {
      while (queue.drain(io) && !scheduler?.shouldPause()) {
        const taken = takeInput(io, FRAME_SIZE - filled);
        piece.set(taken, filled);
        checksum.update(taken);
        filled += taken.length;
        if (filled < FRAME_SIZE && action !== "finish") break;
        if (filled === 0 && hasFrame) return true;
        endFrame();
      }
      return false;
    },
  };
}
