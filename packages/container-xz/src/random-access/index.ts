export { openXz, type XzFile } from "./open.js";
export { openXzSync, type XzFileSync } from "./open-sync.js";
export type { XzBlock, XzBlockDetails, XzExtent, XzLayout, XzStream } from "./types.js";
