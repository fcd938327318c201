/**
 * xz and LZMA for every JavaScript runtime. Importing it puts the standard filters, formats and checks in the default
 * registry.
 *
 * @module xzkit
 */
import "./platform.web.js";

export * from "./api.js";
