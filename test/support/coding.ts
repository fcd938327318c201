import { LzmaError } from "@xzkit/core";
import { expect } from "vitest";

/**
 * Feeds `input` to a coder in pieces of `inputSize`, with `outputSize` bytes of room a step, and ends with `action`.
 * Returns the output, how much input was taken, and the error if there was one.
 */
export function tryDrive(coder, input, { inputSize = Infinity, outputSize = 65536, action = "finish" } = {}) {
  const parts = [];
  const output = new Uint8Array(outputSize);
  let consumed = 0;
  let error: unknown;
  for (let isOver = false; !isOver; ) {
    const io = { input: input.subarray(consumed, consumed + inputSize), inputPos: 0, output, outputPos: 0 };
    const isLast = consumed + inputSize >= input.length;
    try {
      isOver = coder.code(io, isLast ? action : "run");
      isOver ||= action === "run" && io.input.length === 0 && io.outputPos === 0;
    } catch (thrown) {
      error = thrown;
      isOver = true;
    }
    consumed += io.inputPos;
    if (io.outputPos > 0) parts.push(output.slice(0, io.outputPos));
  }
  return { output: new Uint8Array(Buffer.concat(parts)), consumed, error };
}

/** As `tryDrive`, but returns only the output and throws the error. */
export function drive(coder, input, options?) {
  const { output, error } = tryDrive(coder, input, options);
  if (error) throw error;
  return output;
}

/** The `LzmaError` that `action` throws. Fails if it throws anything else, or nothing. */
export function errorOf(action) {
  try {
    action();
  } catch (error) {
    expect(error).toBeInstanceOf(LzmaError);
    return error;
  }
  return expect.unreachable("expected an LzmaError");
}

/** Compares bytes quickly, and names the first difference. */
export function expectBytes(actual, expected) {
  if (Buffer.compare(actual, expected) === 0) return;
  const at = actual.findIndex((byte, index) => byte !== expected[index]);
  expect.fail(
    `${actual.length} bytes differ from the expected ${expected.length}, first at ${at < 0 ? "the end" : at}`,
  );
}

export async function collect(chunks) {
  const parts = [];
  for await (const chunk of chunks) parts.push(chunk);
  return new Uint8Array(Buffer.concat(parts));
}
