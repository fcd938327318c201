import { Zstd } from "@hpcc-js/wasm-zstd";
import type { FrameMaker } from "./encoder.js";

/** One build of libzstd for every runtime: a platform's own would give other bytes on other machines. */
export function startLibrary(): Promise<FrameMaker> {
  return Zstd.load();
}
