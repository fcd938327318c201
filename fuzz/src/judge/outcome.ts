import { inspect } from "node:util";
import type { Action, Coder, ErrorCode } from "@xzkit/core";
import { equal } from "../generate/bytes.js";
import type { Random } from "../generate/random.js";
import { wasm } from "../harness/product.js";
import { Fault } from "../harness/trial.js";

export interface Refusal {
  code: ErrorCode;
  reason: string;
}

export interface Outcome {
  /** With what came before an error. */
  output: Uint8Array;
  /** Where the compressed data ended. */
  consumed?: number;
  error?: Refusal;
}

/** How much input and room the next step gets. */
export type Chunking = () => { input: number; output: number };

const ROOM = new Uint8Array(1 << 16);
/** What a trap, a wrong index or a missing value throws. A plug-in refuses bad properties with a plain `Error`. */
const ACCIDENTS = [WebAssembly.RuntimeError, RangeError, TypeError, ReferenceError];

/** Throws unless `error` is a deliberate refusal. The core wraps a plug-in's accident, so its causes count too. */
export function refusalOf(error: unknown): Refusal {
  if (error instanceof Fault) throw error;
  if (!(error instanceof wasm.LzmaError)) throw new Fault(`Not an LzmaError: ${inspect(error)}`);
  for (let cause: unknown = error; cause instanceof Error; cause = cause.cause) {
    if (ACCIDENTS.some((kind) => cause instanceof kind)) throw new Fault(`A wrapped accident: ${inspect(error)}`);
  }
  if (error.code === "USAGE") throw new Fault(`A coder broke its contract: ${error.message}`);
  return { code: error.code, reason: error.reason };
}

export const WHOLE: Chunking = () => ({ input: Infinity, output: ROOM.length });

/** Pieces from nothing up. They grow after a while, so that the number of steps stays small. */
export function drawChunking(random: Random): Chunking {
  const most = { input: random.pick([1, 8, 40, 5000]), output: random.pick([1, 30, 5000, 5000]) };
  let steps = 0;
  return () => {
    const scale = 2 ** Math.min(steps++ >> 3, 16);
    return { input: random.size(most.input * scale), output: random.size(Math.min(most.output * scale, ROOM.length)) };
  };
}

/** Passes `input` through a coder, ending with `action`, and adds the output to `parts`. */
export function feed(coder: Coder, input: Uint8Array, action: Action, chunking: Chunking, parts: Uint8Array[]): void {
  for (let at = 0, end = 0; ; ) {
    const sizes = chunking();
    // Once the action has been given, it is repeated with the rest of the same input.
    end = end === input.length ? end : Math.min(at + sizes.input, input.length);
    const io = { input: input.subarray(at, end), inputPos: 0, output: ROOM.subarray(0, sizes.output), outputPos: 0 };
    try {
      if (coder.code(io, end === input.length ? action : "run")) return;
    } finally {
      if (io.outputPos > 0) parts.push(ROOM.slice(0, io.outputPos));
    }
    at += io.inputPos;
    if (action === "run" && at === input.length) return;
  }
}

export function decodeInSteps(
  create: () => Coder & { bytesIn: number },
  input: Uint8Array,
  chunking: Chunking,
): Outcome {
  const parts: Uint8Array[] = [];
  try {
    const decoder = create();
    feed(decoder, input, "finish", chunking, parts);
    return { output: Buffer.concat(parts), consumed: decoder.bytesIn };
  } catch (error) {
    return { output: Buffer.concat(parts), error: refusalOf(error) };
  }
}

export function attempt(action: () => Uint8Array): Outcome {
  try {
    return { output: action() };
  } catch (error) {
    return failed(error);
  }
}

export function failed(error: unknown): Outcome {
  return { output: new Uint8Array(), error: refusalOf(error) };
}

export function summary({ output, consumed, error }: Outcome): string {
  const verdict = error
    ? `${error.code} (${error.reason})`
    : `the end${consumed === undefined ? "" : ` at ${consumed}`}`;
  return `${output.length} bytes, then ${verdict}`;
}

/** Requires the same bytes, the same end and the same error. */
export function expectSame(what: string, found: Outcome, expected: Outcome): void {
  if (equal(found.output, expected.output) && summary(found) === summary(expected)) return;
  const texts = [found, expected].map(summary);
  throw new Fault(`${what} gives ${texts[0] === texts[1] ? "other bytes" : `${texts[0]}, not ${texts[1]}`}`);
}
