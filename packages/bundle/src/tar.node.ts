/**
 * Creating and reading .tar.xz archives, in memory, as streams and as files.
 *
 * @module xzkit/tar
 */
import "./platform.node.js";
import "./archive-workers.node.js";

export * from "@xzkit/tar/node";
