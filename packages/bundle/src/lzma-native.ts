/**
 * The API of the package lzma-native, for Node.
 *
 * @module xzkit/lzma-native
 */
import "./platform.node.js";

export * from "@xzkit/lzma-native";
// One name is repeated, since are-the-types-wrong does not look behind a star.
export { compress, default } from "@xzkit/lzma-native";
