import type { PropertyCodec, Schema } from "@xzkit/core";
import * as z from "zod/mini";

/** The options of the shuffle filter. */
export interface ShuffleOptions {
  /** The bytes in one record, from 1 to 256. The default, 4, suits a Float32Array. */
  width?: number;
  /** How many times differences between records are taken first, from 0 to 4: more for smoother data. 1 by default. */
  order?: number;
  /** How many records are transposed together, from 1 to 65,536, which is the default. */
  records?: number;
}

export type Settings = Required<ShuffleOptions>;

export const MAX_ORDER = 4;
const MAX_WIDTH = 1 << 8;
const MAX_RECORDS = 1 << 16;

export const schema: Schema<Settings> = z.strictObject({
  width: z._default(z.int().check(z.gte(1), z.lte(MAX_WIDTH)), 4),
  order: z._default(z.int().check(z.gte(0), z.lte(MAX_ORDER)), 1),
  records: z._default(z.int().check(z.gte(1), z.lte(MAX_RECORDS)), MAX_RECORDS),
});

export const properties: PropertyCodec<Settings> = {
  encode: ({ width, order, records }) => Uint8Array.of(width - 1, order, (records - 1) & 0xff, (records - 1) >> 8),
  decode(bytes) {
    if (bytes.length !== 4) throw new Error(`expected 4 bytes, got ${bytes.length}`);
    return { width: bytes[0] + 1, order: bytes[1], records: bytes[2] + (bytes[3] << 8) + 1 };
  },
};
