import type { Method } from "@xzkit/archive";
import { type Bcj2Inputs, bcj2Chunks } from "./decoder.js";
import { prepareEncoder } from "./encoder.js";

/** The BCJ2 method of 7z archives. */
export const bcj2Method: Method = {
  name: "BCJ2",
  methodIds: { "7z": 0x0303_011bn },
  streams: 4,
  prepareEncoder,
  prepare: (request) => ({ decode: (inputs) => bcj2Chunks(inputs as Bcj2Inputs, request) }),
};
