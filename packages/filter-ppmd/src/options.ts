import { once, type PropertyCodec, type Schema, viewOf } from "@xzkit/core";
import * as z from "zod/mini";

/** The options of PPMd. A decoder needs the `order` and `mem` that the encoder had. */
export interface PpmdOptions {
  /** How many of the preceding bytes predict the next: 2 to 64. The default is 6. */
  order?: number | undefined;
  /** The model's memory in bytes, from 2 KiB. The model starts afresh when that is full. The default is 16 MiB. */
  mem?: number | undefined;
  /** The size of the uncompressed data. A decoder needs it for data with no end marker, and an encoder verifies it. */
  size?: number | undefined;
  /** Whether the encoder writes an end marker. By default it does unless `size` is given. A decoder takes either form. */
  end_marker?: boolean | undefined;
}

const PROPERTIES_SIZE = 5;

export function modelOf({ order = 6, mem = 16 << 20 }: PpmdOptions): { order: number; mem: number } {
  return { order, mem };
}

function between(least: number, most: number): z.ZodMiniOptional<z.ZodMiniInt> {
  return z.optional(z.int().check(z.gte(least), z.lte(most)));
}

/** The ranges are those that 7-Zip reads. */
export const ppmdSchema: () => Schema<PpmdOptions> = /* @__PURE__ */ once(() =>
  z.strictObject({
    order: between(2, 64),
    mem: between(2 << 10, 2 ** 32 - 37),
    size: between(0, Number.MAX_SAFE_INTEGER),
    end_marker: z.optional(z.boolean()),
  }),
);

/** As in 7z archives: the order, and the memory in 32 bits. */
export const ppmdProperties: PropertyCodec<PpmdOptions> = {
  encode(options) {
    const { order, mem } = modelOf(options);
    return Uint8Array.of(order, mem, mem >>> 8, mem >>> 16, mem >>> 24);
  },
  decode(bytes) {
    if (bytes.length !== PROPERTIES_SIZE) throw new Error(`expected ${PROPERTIES_SIZE} bytes, got ${bytes.length}`);
    return { order: bytes[0], mem: viewOf(bytes).getUint32(1, true) };
  },
};
