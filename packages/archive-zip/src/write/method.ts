import { chooseCompression, fittedTo, methodIdOf, type Packing, type WriteContext } from "@xzkit/archive";
import { compressSync, concatBytes, optionError, propertiesOf } from "@xzkit/core";
import { Version } from "../fields.js";
import { Flag } from "../records.js";

/** How the entries that are compressed are. */
export interface ZipMethod {
  readonly id: number;
  readonly version: number;
  readonly flags: number;
  packing(size: number): Packing;
}

/** Stores an entry that streams. Unlike Store it marks its own end, which readers of a stream need before a descriptor. */
export const STORING_DEFLATE: ZipMethod = {
  id: 8,
  version: Version.basic,
  flags: 0,
  packing: () => ({ format: "raw", filters: [{ id: "deflate", level: 0 }] }),
};
const VERSIONS: Readonly<Record<string, number>> = {
  copy: Version.basic,
  deflate: Version.basic,
  bzip2: Version.bzip2,
};
/** The compressors that ZIP holds inside a container. */
const WRAPPED: Readonly<Record<string, { id: number; format: string; flags: number }>> = {
  lzma1: { id: 14, format: "zip-lzma", flags: Flag.lzmaHasEndMarker },
  lzma2: { id: 95, format: "xz", flags: 0 },
};
/** Compressing this much of a large file shows whether the rest is worth the time. */
const PROBES = 4;
const PROBE_SIZE = 8 << 10;
const LEAST_GAIN = 0.01;

export function chooseMethod(context: WriteContext): ZipMethod {
  const { transforms = [], compressor } = chooseCompression(context, "deflate");
  const { name } = compressor.filter;
  const {
    id = Number(methodIdOf(compressor.filter, "zip") ?? Number.NaN),
    format = "raw",
    flags = 0,
  } = WRAPPED[name] ?? {};
  if (Number.isNaN(id))
    throw optionError(context.options.method ? "method" : "filters", `${name} has no ID in the zip format`);
  if (transforms.length > 0 && format !== "xz")
    throw optionError("filters", "in the zip format, only LZMA2 can have filters before it");
  if (context.options.blockSize !== undefined) throw optionError("blockSize", "the zip format has no chunks");
  if (format === "raw" && propertiesOf(compressor).length > 0)
    throw optionError("method", `the zip format cannot hold the properties of ${name}`);
  const ending = name === "lzma1" ? { end_marker: true } : {};
  return {
    id,
    flags,
    version: VERSIONS[name] ?? Version.latest,
    packing: (size) => ({
      format,
      filters: [...transforms.map(({ dict }) => dict), { ...fittedTo(size, compressor), ...ending }],
    }),
  };
}

/** Whether some pieces from all over this data fail to shrink. */
export function seemsIncompressible(data: Uint8Array, { registry }: WriteContext): boolean {
  if (data.length < 4 * PROBES * PROBE_SIZE) return false;
  const step = Math.floor((data.length - PROBE_SIZE) / (PROBES - 1));
  const sample = concatBytes(
    Array.from({ length: PROBES }, (_, index) => data.subarray(index * step, index * step + PROBE_SIZE)),
  );
  const packed = compressSync(sample, { format: "raw", filters: [{ id: "lzma2", preset: 0 }], registry });
  return packed.length > sample.length * (1 - LEAST_GAIN);
}
