/**
 * The API of `xzkit`, with kernels in plain JavaScript. Importing it switches every entry to them, and to one thread.
 *
 * @module xzkit/no-wasm
 */
import "./standard.js";
import "./platform.no-wasm.js";

export * from "./api.js";
