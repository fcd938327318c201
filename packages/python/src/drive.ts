import { type Action, type Buffers, type Coder, collectSync, inputLeft, NO_BYTES, outputLeft } from "@xzkit/core";

export type Bytes = Uint8Array<ArrayBuffer>;

export const FIRST_PART_SIZE = 4 << 10;

export function buffersOf(input: Uint8Array, output = NO_BYTES): Buffers {
  return { input, inputPos: 0, output, outputPos: 0 };
}

/**
 * Runs a coder until it is done, wants more input, or has written `limit` bytes. If `io` has an output array it starts
 * in that, so that many small calls allocate little.
 */
export function drive(coder: Coder, io: Buffers, action: Action, limit = Infinity): { output: Bytes; isDone: boolean } {
  io.output = io.output.subarray(0, limit);
  io.outputPos = 0;
  let size = 0;
  let isDone = false;
  const output = collectSync(io, limit, () => {
    isDone = fill(coder, io, action);
    size += io.outputPos;
    return isDone || outputLeft(io) > 0 || size === limit;
  });
  return { output, isDone };
}

/** Runs a coder until it stands still. With its output full it may still get through headers and trailers. */
export function fill(coder: Coder, io: Buffers, action: Action): boolean {
  for (;;) {
    const before = io.inputPos + io.outputPos;
    if (coder.code(io, action)) return true;
    const isStarved = action === "run" && inputLeft(io) === 0;
    if (isStarved || io.inputPos + io.outputPos === before) return false;
  }
}
