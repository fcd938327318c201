/**
 * The parts of a .xz file as codecs of their own: Blocks, the Index, headers, footers and integers.
 *
 * @module xzkit/parts
 */
import "./standard.js";

export * from "@xzkit/container-xz/parts";
