/**
 * Creating and reading .tar.xz archives. Paths need Node's file system; all else works in any runtime.
 *
 * @module xzkit/tar
 */
import "./platform.web.js";

export * from "@xzkit/tar";
