import { NO_BYTES, once, type PropertyCodec, viewOf } from "@xzkit/core";
import type { Integers } from "@xzkit/core/integers";
import * as z from "zod/mini";
import { ARCHITECTURES, type ArchitectureName } from "./architectures.js";
import { bcjCoder, MEMUSAGE } from "./coder.js";
import type { BcjFilter, BcjOptions } from "./options.js";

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

/** `encoding` is what a bundle that only decompresses leaves out. */
export function defineBcj(
  name: ArchitectureName,
  integer: Integers,
  encoding?: Pick<BcjFilter, "encoder" | "suggest">,
): BcjFilter {
  const { id, sevenZipId, alignment } = ARCHITECTURES[name];
  const schema = once(() => z.strictObject({ start_offset: z._default(integer(0, MAX_START_OFFSET, alignment), 0) }));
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
