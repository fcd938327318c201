import { defineFilter, type Filter, NO_BYTES, once, type PropertyCodec, viewOf } from "@xzkit/core";
import * as z from "zod/mini";
import { type Architecture, bcjCoder, MEMUSAGE } from "./coder.js";
import { holdsExecutable } from "./executables.js";

/** The options of a branch converter. */
export interface BcjOptions {
  /** The address of the first byte, under 2^32 and a multiple of the architecture's alignment. 0 by default. */
  start_offset?: number;
}

/** A branch converter. It rewrites the relative targets of calls as absolute ones, which repeat more often. */
export type BcjFilter = Filter<Required<BcjOptions>>;

const PROPERTIES_SIZE = 4;

const properties: PropertyCodec<Required<BcjOptions>> = {
  encode({ start_offset }) {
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

export function defineBcjFilter(id: bigint, architecture: Architecture): BcjFilter {
  const schema = once(() => {
    const startOffset = z.int().check(z.gte(0), z.lte(0xffff_ffff), z.multipleOf(architecture.alignment));
    return z.strictObject({ start_offset: z._default(startOffset, 0) });
  });
  return defineFilter({
    id,
    name: architecture.name,
    role: "transform",
    get options() {
      return schema();
    },
    aliases: { start: "start_offset" },
    properties,
    isStandard: true,
    suggest: (specimen) => (specimen.isThorough || holdsExecutable(architecture.name, specimen) ? [{}] : []),
    encoder: {
      memusage: () => MEMUSAGE,
      create: (options) => bcjCoder(architecture, "encoder", options.start_offset),
      bound: (size) => size,
    },
    decoder: { memusage: () => MEMUSAGE, create: (options) => bcjCoder(architecture, "decoder", options.start_offset) },
  });
}
