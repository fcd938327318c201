// The package's main entry would bring its other codecs too, and only that has types.
declare module "hyparquet-compressors/src/lz4.js" {
  export { decompressLz4Raw } from "hyparquet-compressors";
}
