import { toBytes } from "../base/bytes.js";

/**
 * What the caller wants of a {@link Coder}. `"finish"` says that `input` holds the last of the data. A flush or a
 * finish is repeated, with no new input, until the coder returns true.
 */
export type Action = "run" | "sync-flush" | "full-flush" | "finish";

/** The two buffers of one step. A coder advances the positions and leaves the arrays in place. */
export interface Buffers {
  /** The bytes to read. */
  input: Uint8Array;
  /** The first byte of `input` that has not been read. */
  inputPos: number;
  /** The room to write in. */
  output: Uint8Array;
  /** The first byte of `output` that has not been written. */
  outputPos: number;
}

/** What a coder holds between its two buffers. */
export interface Backlog {
  /** Bytes that it has taken and not yet worked on. */
  readonly input: number;
  /** Bytes that it has made and not yet written. */
  readonly output: number;
}

/** Adds up backlogs, of which any may be absent. */
export function totalBacklog(...backlogs: (Backlog | undefined)[]): Backlog {
  const sum = (side: keyof Backlog): number => backlogs.reduce((total, backlog) => total + (backlog?.[side] ?? 0), 0);
  return { input: sum("input"), output: sum("output") };
}

/**
 * Anything that moves bytes: a filter, a chain or a container. Any split of input and output gives the same bytes, and a
 * decoder leaves `inputPos` exactly at the end of its stream.
 */
export interface Coder {
  /** Moves what it can, advancing both positions. True once the flush or the stream is complete. */
  code(io: Buffers, action: Action): boolean;
  /** For a coder that holds much back, so that progress and the offsets of errors follow the work and not the buffering. */
  readonly backlog?: Backlog | undefined;
  /**
   * For a decoder that has ended: makes it as new, and returns true if it could.
   *
   * @internal
   */
  restart?(): boolean;
  /** Frees the coder's memory without waiting for the garbage collector. */
  dispose?(): void;
}

/** Whether a coder is asked to encode or to decode. It names the matching field of a filter or a container. */
export type Side = "encoder" | "decoder";

/** How many bytes of input are still unread. */
export function inputLeft(io: Buffers): number {
  return io.input.length - io.inputPos;
}

/** How many bytes of output still fit. */
export function outputLeft(io: Buffers): number {
  return io.output.length - io.outputPos;
}

/** Consumes up to `limit` bytes of input, and returns them as a view. */
export function takeInput(io: Buffers, limit: number): Uint8Array {
  const start = io.inputPos;
  io.inputPos += Math.min(limit, inputLeft(io));
  return io.input.subarray(start, io.inputPos);
}

/** Writes as much of `bytes` as fits, and returns how much that was. */
export function putOutput(io: Buffers, bytes: Uint8Array): number {
  const count = Math.min(bytes.length, outputLeft(io));
  io.output.set(count === bytes.length ? bytes : bytes.subarray(0, count), io.outputPos);
  io.outputPos += count;
  return count;
}

/** Runs one step of `coder` that may read at most `maxInput` bytes and write at most `maxOutput`. */
export function codeWithin(coder: Coder, io: Buffers, action: Action, maxInput: number, maxOutput: number): boolean {
  const cutsInput = inputLeft(io) > maxInput;
  const window: Buffers = {
    input: cutsInput ? io.input.subarray(0, io.inputPos + maxInput) : io.input,
    inputPos: io.inputPos,
    output: outputLeft(io) > maxOutput ? io.output.subarray(0, io.outputPos + maxOutput) : io.output,
    outputPos: io.outputPos,
  };
  try {
    return coder.code(window, cutsInput ? "run" : action);
  } finally {
    io.inputPos = window.inputPos;
    io.outputPos = window.outputPos;
  }
}

/** How far a call has come. */
export interface Progress {
  /** Bytes read so far. After a decoder has ended, where the compressed data ended. */
  bytesIn: number;
  /** Bytes written so far. */
  bytesOut: number;
}

// Steps of this size keep progress reports, aborts and pauses frequent even when a coder never asks for one.
const MAX_STEP_INPUT = 256 << 10;
const MAX_STEP_OUTPUT = 1 << 20;

/** Runs one bounded step of a coder. */
export function step(coder: Coder, io: Buffers, action: Action): boolean {
  // A buffer that was transferred meanwhile looks empty, and must not pass for the end of the data.
  if (io.input.length === 0) toBytes(io.input);
  return codeWithin(coder, io, action, MAX_STEP_INPUT, MAX_STEP_OUTPUT);
}
