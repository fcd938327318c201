/**
 * Archives in every format. Paths and extraction need Node's file system; all else works in any runtime.
 *
 * @module xzkit/archive
 */
import "./platform.web.js";

export * from "./archive-api.js";
