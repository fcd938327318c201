export * from "xzkit/lzma-js";
export { default } from "xzkit/lzma-js";
