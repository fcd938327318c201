import { crc32Check } from "@xzkit/container-xz";
import { createRegistry } from "@xzkit/core";
import { lzma1Filter, lzma2Filter } from "@xzkit/lzma2";
import { lzipContainer } from "../src/index.js";

export const registry = createRegistry()
  .registerFilter(lzma1Filter)
  .registerFilter(lzma2Filter)
  .registerCheck(crc32Check)
  .registerContainer(lzipContainer);
