// Plain JavaScript, because workers import it without the test runner.
import { isMainThread } from "node:worker_threads";
import { defineFilter, inPlace } from "xzkit";
import * as z from "zod/mini";

/** How many coders this thread has made. */
export const made = { coders: 0 };

const side = {
  memusage: () => 1 << 16,
  create({ key, fault }) {
    made.coders++;
    if (fault === "exit" && !isMainThread) process.exit(7);
    return inPlace({
      transform(bytes) {
        if (fault === "throw") throw new Error("out of order");
        for (let i = 0; i < bytes.length; i++) bytes[i] ^= key;
        return bytes.length;
      },
    });
  },
};

export const xorFilter = defineFilter({
  id: 0x3f1a2b3c4d5e0001n,
  name: "xor",
  role: "transform",
  options: z.strictObject({ key: z.int(), fault: z.optional(z.enum(["throw", "exit"])) }),
  properties: { encode: ({ key }) => Uint8Array.of(key), decode: ([key]) => ({ key }) },
  encoder: side,
  decoder: side,
  module: import.meta.url,
});

class Key {}

/** Its options differ at each parse, and may hold an instance of a class, which no message can carry. */
export const saltedFilter = defineFilter({
  ...xorFilter,
  id: 0x3f1a2b3c4d5e0002n,
  name: "salted",
  options: z.strictObject({
    key: z._default(z.int(), () => (isMainThread ? 1 : 2)),
    holder: z.optional(z.instanceof(Key)),
  }),
});
export const holder = new Key();
