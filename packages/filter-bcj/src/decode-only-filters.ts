import { type Filter, integerRule, NO_BYTES, type PropertyCodec, schemaOfRules, viewOf } from "@xzkit/core";
import { ARCHITECTURES, type ArchitectureName } from "./architectures.js";
import { bcjCoder, MEMUSAGE } from "./coder.js";

/** The options of a branch converter. */
export interface BcjOptions {
  /** The address of the first byte, under 2^32 and a multiple of the architecture's alignment. 0 by default. */
  start_offset?: number;
}

export const MAX_START_OFFSET = 0xffff_ffff;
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

export function defineDecodeOnlyFilter(name: ArchitectureName): Filter<BcjOptions> {
  const { id, sevenZipId, alignment } = ARCHITECTURES[name];
  const [isInRange, range] = integerRule(0, MAX_START_OFFSET);
  const isOffset = (value: unknown): boolean => isInRange(value) && Number(value) % alignment === 0;
  return {
    id,
    name,
    role: "transform",
    methodIds: { "7z": sevenZipId },
    options: schemaOfRules<BcjOptions>({ start_offset: [isOffset, `${range}, and a multiple of ${alignment}`] }),
    aliases: { start: "start_offset" },
    properties,
    isStandard: true,
    decoder: { memusage: () => MEMUSAGE, create: ({ start_offset = 0 }) => bcjCoder(name, "decoder", start_offset) },
  };
}

/** All eight branch converters, for bundles that only decompress. */
export const bcjDecodeOnlyFilters: readonly Filter<BcjOptions>[] = /* @__PURE__ */ (
  Object.keys(ARCHITECTURES) as ArchitectureName[]
).map(defineDecodeOnlyFilter);
