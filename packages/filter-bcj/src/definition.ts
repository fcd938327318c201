import { type Filter, NO_BYTES, once, type PropertyCodec, type Schema, viewOf } from "@xzkit/core";
import * as z from "zod/mini";
import { ARCHITECTURES, type ArchitectureName } from "./architectures.js";
import { bcjCoder, MEMUSAGE } from "./coder.js";

/** The options of a branch converter. */
export interface BcjOptions {
  /** The address of the first byte, under 2^32 and a multiple of the architecture's alignment. 0 by default. */
  start_offset?: number;
}

/** A branch converter. It rewrites the relative targets of calls as absolute ones, which repeat more often. */
export type BcjFilter = Filter<Required<BcjOptions>>;

const MAX_START_OFFSET = 0xffff_ffff;
const PROPERTIES_SIZE = 4;

const properties: PropertyCodec<BcjOptions> = {
  encode({ start_offset = 0 }) {
    if (start_offset === 0) return NO_BYTES;
    const bytes = new Uint8Array(PROPERTIES_SIZE);
    viewOf(bytes).setUint32(0, start_offset, true);
    return bytes;
  },
  decode(bytes) {
    if (bytes.length === 0) return {};
    if (bytes.length !== PROPERTIES_SIZE) throw new Error(`expected 0 or 4 bytes, got ${bytes.length}`);
    return { start_offset: viewOf(bytes).getUint32(0, true) };
  },
};

function schemaFor(alignment: number): Schema<Required<BcjOptions>> {
  const range = `expected an integer from 0 to ${MAX_START_OFFSET}, and a multiple of ${alignment}`;
  const isAligned = (offset: number): boolean => offset % alignment === 0;
  const offset = z.number().check(z.gte(0, range), z.lte(MAX_START_OFFSET, range), z.refine(isAligned, range));
  return z.strictObject({ start_offset: z._default(offset, 0) });
}

/** `encoding` is what a bundle that only decompresses leaves out. */
export function defineBcj(name: ArchitectureName, encoding?: Pick<BcjFilter, "encoder" | "suggest">): BcjFilter {
  const { id, sevenZipId, alignment } = ARCHITECTURES[name];
  const schema = once(() => schemaFor(alignment));
  return {
    id,
    name,
    role: "transform",
    methodIds: { "7z": sevenZipId },
    get options() {
      return schema();
    },
    aliases: { start: "start_offset" },
    properties,
    isStandard: true,
    decoder: { memusage: () => MEMUSAGE, create: ({ start_offset = 0 }) => bcjCoder(name, "decoder", start_offset) },
    ...encoding,
  };
}

/**
 * All eight branch converters without their encoders, for `xzkit/decode`.
 *
 * @internal
 */
export const bcjDecodeOnlyFilters: readonly Filter<BcjOptions>[] = /* @__PURE__ */ (
  Object.keys(ARCHITECTURES) as ArchitectureName[]
).map((name) => defineBcj(name));
