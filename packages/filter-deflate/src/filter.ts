import { type Filter, once } from "@xzkit/core";
import * as z from "zod/mini";
import type { FindCoders } from "./coders.js";

/** The window, the hash chains and the pending symbols. */
const DEFLATER_MEMUSAGE = 384 << 10;
/** The window and the code tables. */
const INFLATER_MEMUSAGE = 64 << 10;

export const DEFLATE = { id: 0x4000_0000_0003_0000n, name: "deflate" };

const schema = /* @__PURE__ */ once(() => z.strictObject({ level: z._default(z.int().check(z.gte(0), z.lte(9)), 6) }));

export const levelOf = (options: unknown): number => (options as { level: number }).level;

export function deflateOn(coders: FindCoders): Filter {
  return {
    ...DEFLATE,
    role: "compressor",
    methodIds: { "7z": 0x04_0108n, zip: 8 },
    get options() {
      return schema();
    },
    encoder: {
      memusage: () => DEFLATER_MEMUSAGE,
      create: (options, context) => coders().createDeflater("Deflate", levelOf(options), context),
    },
    decoder: { memusage: () => INFLATER_MEMUSAGE, create: () => coders().createInflater("Deflate") },
  };
}
