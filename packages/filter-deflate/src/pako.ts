export { createDeflater } from "./deflater.js";
export { createInflater } from "./inflater.js";
