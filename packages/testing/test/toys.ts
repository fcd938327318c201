import { inPlace, inputLeft, LzmaError, outputLeft, putOutput, takeInput } from "@xzkit/core";
import * as z from "zod/mini";

export const half = (create) => ({ memusage: () => 1024, create });
export const both = (create) => ({ encoder: half(create), decoder: half(create) });

/** A coder that maps each byte, given its position. */
export const mapping = (map) =>
  inPlace({
    transform(bytes, position) {
      for (let at = 0; at < bytes.length; at++) bytes[at] = map(bytes[at], position + at);
      return bytes.length;
    },
  });

/** A coder that copies, with the step that `change` makes of the plain one. */
export function copying(change = (step) => step) {
  const step = (io, action) => {
    putOutput(io, takeInput(io, outputLeft(io)));
    return action !== "run" && inputLeft(io) === 0;
  };
  return { code: change(step) };
}

export const xor = {
  id: 0x3f1a2b3c4d5e0001n,
  name: "xor",
  role: "transform",
  options: z.strictObject({ key: z._default(z.int().check(z.gte(0), z.lte(255)), 0) }),
  properties: { encode: ({ key }) => Uint8Array.of(key), decode: ([key]) => ({ key }) },
  ...both(({ key }) => mapping((byte) => byte ^ key)),
};

/** Writes a 1 before each byte, and a 0 at the end. */
function flaggingEncoder() {
  let pending = [];
  let hasEnded = false;
  return {
    code(io, action) {
      for (;;) {
        pending = pending.slice(putOutput(io, Uint8Array.from(pending)));
        if (pending.length > 0) return false;
        if (inputLeft(io) > 0) pending = [1, io.input[io.inputPos++]];
        else if (action !== "finish" || hasEnded) return action !== "run";
        else [pending, hasEnded] = [[0], true];
      }
    },
  };
}

export function flaggingDecoder() {
  let isFlagged = false;
  return {
    code(io) {
      while (inputLeft(io) > 0 && (!isFlagged || outputLeft(io) > 0)) {
        const byte = io.input[io.inputPos++];
        if (isFlagged) io.output[io.outputPos++] = byte;
        else if (byte === 0) return true;
        else if (byte > 1) throw new LzmaError("CORRUPT", "Not a flag");
        isFlagged = !isFlagged;
      }
      return false;
    },
  };
}

export const flagging = {
  id: 0x3f1a2b3c4d5e0002n,
  name: "flagging",
  role: "compressor",
  options: z.strictObject({}),
  encoder: half(flaggingEncoder),
  decoder: half(flaggingDecoder),
};

export const QUICK = { seed: 1, runs: 10, maxSize: 48 };
