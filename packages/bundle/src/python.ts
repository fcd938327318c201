/**
 * The API of Python's `lzma` module. Paths need Node's file system; all else works in any runtime.
 *
 * @module xzkit/python
 */
import "./standard.js";

export * from "@xzkit/python";
