import { type Buffers, type Coder, LzmaError, NO_BYTES } from "@xzkit/core";
import { damagedData } from "../errors.js";
import type { Session } from "../session.js";
import { CHUNK_SIZE, type Chunks, type Feed } from "./stream.js";

/** A method with one input. */
export interface SimpleMethod {
  readonly name: string;
  /** Whether its data may be several whole streams, one after another. */
  readonly isConcatenated?: boolean;
  create(): Coder;
}

function step(coder: Coder, input: Feed, io: Buffers): boolean {
  io.input = input.bytes;
  io.inputPos = input.position;
  try {
    return coder.code(io, input.left === input.atHand ? "finish" : "run");
  } catch (cause) {
    // The whole stream is there, so one that seems cut short is damaged.
    if (cause instanceof LzmaError && cause.code === "TRUNCATED")
      throw new LzmaError("CORRUPT", cause.reason, { cause });
    throw cause;
  } finally {
    input.position = io.inputPos;
  }
}

/** Decodes `input` to `size` bytes. What comes before a fault is handed on first, since it may hold whole entries. */
export async function* codedChunks(method: SimpleMethod, input: Feed, size: number, session: Session): Chunks {
  let coder = method.create();
  try {
    let left = size;
    for (let hasEnded = false; !hasEnded; ) {
      // The last chunk has a byte to spare, so that the coder runs on to its end or shows that it has more.
      const output = new Uint8Array(left > CHUNK_SIZE ? CHUNK_SIZE : left + 1);
      const io = { input: NO_BYTES, inputPos: 0, output, outputPos: 0 };
      let failure: { error: unknown } | undefined;
      try {
        while (!hasEnded && io.outputPos < output.length) {
          if (input.lacks(1)) await input.refill();
          await session.breathe();
          hasEnded = step(coder, input, io);
          if (hasEnded && method.isConcatenated && input.left > 0) {
            coder.dispose?.();
            coder = method.create();
            hasEnded = false;
          }
        }
        if (io.outputPos > left) throw damagedData(method.name, `it holds more than its stated ${size} bytes`);
      } catch (error) {
        failure = { error };
      }
      const count = Math.min(io.outputPos, left);
      left -= count;
      if (count > 0) yield output.subarray(0, count);
      if (failure) throw failure.error;
    }
    if (left > 0) throw damagedData(method.name, `it holds ${size - left} of its stated ${size} bytes`);
    if (input.left > 0) throw damagedData(method.name, `${input.left} bytes follow its end`);
    await input.finish();
  } finally {
    coder.dispose?.();
    await input.close();
  }
}
