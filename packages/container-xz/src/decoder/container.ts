import { type Container, startsWith } from "@xzkit/core";
import { HEADER_MAGIC } from "../format/stream-flags.js";
import { expectedSize } from "./expected-size.js";
import { StreamDecoder } from "./stream-decoder.js";

/** The .xz format without its encoder and its threads, for bundles that only decompress. */
export const xzDecodeOnlyContainer: Container = {
  name: "xz",
  detect: (head, isAll) => startsWith(head, HEADER_MAGIC) ?? (isAll || undefined),
  decoder: { create: (settings) => new StreamDecoder(settings), expectedSize },
};
