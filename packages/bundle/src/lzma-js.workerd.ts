import "./platform.workerd.js";

export * from "./lzma-js.js";
export { default } from "./lzma-js.js";
