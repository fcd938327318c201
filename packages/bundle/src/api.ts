export * from "@xzkit/container-alone";
export * from "@xzkit/container-xz";
export * from "@xzkit/core";
export * from "@xzkit/filter-bcj";
export * from "@xzkit/filter-delta";
export * from "@xzkit/lzma2";
