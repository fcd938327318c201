import { type Filter, once } from "@xzkit/core";
import type { Integers } from "@xzkit/core/integers";
import * as z from "zod/mini";
import { deltaCoder, MAX_DISTANCE, MEMUSAGE } from "./coder.js";
import { type DeltaOptions, FILTER_DELTA } from "./options.js";

type DeltaFilter = Filter<Required<DeltaOptions>>;

/** `encoding` is what a bundle that only decompresses leaves out. */
export function defineDelta(integer: Integers, encoding?: Pick<DeltaFilter, "encoder" | "suggest">): DeltaFilter {
  const schema = once(() => z.strictObject({ dist: z._default(integer(1, MAX_DISTANCE), 1) }));
  return {
    id: FILTER_DELTA,
    name: "delta",
    role: "transform",
    methodIds: { "7z": 0x03n },
    get options() {
      return schema();
    },
    properties: {
      encode: ({ dist = 1 }) => Uint8Array.of(dist - 1),
      decode(bytes) {
        if (bytes.length !== 1) throw new Error(`expected 1 byte, got ${bytes.length}`);
        return { dist: (bytes[0] as number) + 1 };
      },
    },
    isStandard: true,
    decoder: { memusage: () => MEMUSAGE, create: ({ dist = 1 }) => deltaCoder("decoder", dist) },
    ...encoding,
  };
}
