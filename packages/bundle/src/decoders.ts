import { aloneDecodeOnlyContainer } from "@xzkit/container-alone";
import { crc32Check, crc64Check, noneCheck, sha256Check, xzDecodeOnlyContainer } from "@xzkit/container-xz";
import { defaultRegistry } from "@xzkit/core";
import { bcjDecodeOnlyFilters } from "@xzkit/filter-bcj";
import { deltaDecodeOnlyFilter } from "@xzkit/filter-delta";
import { lzma1DecodeOnlyFilter, lzma2DecodeOnlyFilter } from "@xzkit/lzma2";

// Another entry may have brought the whole plug-ins.
if (!defaultRegistry.findContainer("xz")) {
  for (const filter of [lzma2DecodeOnlyFilter, lzma1DecodeOnlyFilter]) defaultRegistry.registerFilter(filter);
  for (const filter of bcjDecodeOnlyFilters) defaultRegistry.registerFilter(filter);
  defaultRegistry.registerFilter(deltaDecodeOnlyFilter);
  for (const check of [noneCheck, crc32Check, crc64Check, sha256Check]) defaultRegistry.registerCheck(check);
  // The first is the default format.
  defaultRegistry.registerContainer(xzDecodeOnlyContainer).registerContainer(aloneDecodeOnlyContainer);
}
