import { createRegistry } from "@xzkit/core";
import { lzma1Filter, lzma2Filter } from "@xzkit/lzma2";
import { aloneContainer, zipLzmaContainer } from "../src/index.js";

export const registry = createRegistry()
  .registerFilter(lzma1Filter)
  .registerFilter(lzma2Filter)
  .registerContainer(aloneContainer)
  .registerContainer(zipLzmaContainer);
