import { type Filter, once } from "@xzkit/core";
import * as z from "zod/mini";
import { createDeflater, DEFLATER_MEMUSAGE } from "./deflater.js";
import { createInflater, INFLATER_MEMUSAGE } from "./inflater.js";

const schema = /* @__PURE__ */ once(() => z.strictObject({ level: z._default(z.int().check(z.gte(0), z.lte(9)), 6) }));

export const levelOf = (options: unknown): number => (options as { level: number }).level;

/** Deflate without a wrapper, as 7z and ZIP archives hold it. Its option `level` is from 0 (stored) to 9, and 6 by default. */
export const deflateFilter: Filter = {
  id: 0x4000_0000_0003_0000n,
  name: "deflate",
  role: "compressor",
  methodIds: { "7z": 0x04_0108n, zip: 8 },
  get options() {
    return schema();
  },
  encoder: {
    memusage: () => DEFLATER_MEMUSAGE,
    create: (options, context) => createDeflater("Deflate", levelOf(options), context),
  },
  decoder: { memusage: () => INFLATER_MEMUSAGE, create: () => createInflater("Deflate") },
};
