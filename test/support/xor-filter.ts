import { defineFilter, inPlace } from "@xzkit/core";
import * as z from "zod/mini";

export const flip = (bytes, key) => bytes.map((byte) => byte ^ key);

const side = {
  memusage: () => 1024,
  create: ({ key }) =>
    inPlace({
      transform(bytes) {
        bytes.set(flip(bytes, key));
        return bytes.length;
      },
    }),
};

/** A stranger's filter, which stays on its thread. `identity` has its `id`, and perhaps `methodIds`. */
export const xorFilterWith = (identity) =>
  defineFilter({
    ...identity,
    name: "xor",
    role: "transform",
    options: z.strictObject({ key: z.int() }),
    properties: { encode: ({ key }) => Uint8Array.of(key), decode: ([key]) => ({ key }) },
    encoder: side,
    decoder: side,
  });
