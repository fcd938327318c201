export { aloneContainer, zipLzmaContainer } from "@xzkit/container-alone";
export { lzipContainer } from "@xzkit/container-lzip";
export {
  CHECK_CRC32,
  CHECK_CRC64,
  CHECK_ID_MAX,
  CHECK_NONE,
  CHECK_SHA256,
  CHECK_UNKNOWN,
  crc32Check,
  crc64Check,
  noneCheck,
  openXz,
  openXzSync,
  sha256Check,
  type XzBlock,
  type XzBlockDetails,
  type XzExtent,
  type XzFile,
  type XzFileSync,
  type XzLayout,
  type XzStream,
  xzContainer,
} from "@xzkit/container-xz";
export * from "@xzkit/core";
export * from "@xzkit/filter-bcj";
export * from "@xzkit/filter-delta";
export * from "@xzkit/lzma2";
