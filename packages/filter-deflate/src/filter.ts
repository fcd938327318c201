import { type Filter, once } from "@xzkit/core";
import * as z from "zod/mini";
import { createInflater, INFLATER_MEMUSAGE } from "./inflater.js";

const schema = /* @__PURE__ */ once(() => z.strictObject({}));

/** Deflate without a wrapper, as 7z and ZIP archives hold it. It only decodes. */
export const deflateFilter: Filter = {
  id: 0x4000_0000_0003_0000n,
  name: "deflate",
  role: "compressor",
  methodIds: { "7z": 0x04_0108n, zip: 8 },
  get options() {
    return schema();
  },
  decoder: { memusage: () => INFLATER_MEMUSAGE, create: () => createInflater("Deflate") },
};
