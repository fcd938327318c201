import type { Filter } from "@xzkit/core";
import { PpmdDecoder } from "./decoder.js";
import { PpmdEncoder } from "./encoder.js";
import { BUFFER_SIZE, engineMemusage } from "./engine.js";
import { type PpmdOptions, ppmdProperties, ppmdSchema } from "./options.js";

declare module "@xzkit/core" {
  interface FilterOptionsByName {
    /** The options of PPMd. */
    ppmd: PpmdOptions;
  }
}

/** The ID of {@link ppmdFilter}. It lies in the range that .xz files cannot hold. */
export const FILTER_PPMD = 0x4000_0000_0002_0000n;

/** PPMd as 7z archives hold it: variant H with 7-Zip's range coder. Its data ends at a stated size, a marker, or both. */
export const ppmdFilter: Filter<PpmdOptions> = {
  id: FILTER_PPMD,
  name: "ppmd",
  role: "compressor",
  methodIds: { "7z": 0x03_0401n },
  get options() {
    return ppmdSchema();
  },
  properties: ppmdProperties,
  encoder: {
    // Its output waits in a copy of the kernel's buffer.
    memusage: (options) => engineMemusage(options) + 2 * BUFFER_SIZE,
    create: (options, context) => new PpmdEncoder(options, context),
  },
  decoder: {
    memusage: engineMemusage,
    create: (options, context) => new PpmdDecoder(options, context),
  },
};
