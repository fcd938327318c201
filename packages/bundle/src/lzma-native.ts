/**
 * The API of the package lzma-native, for Node.
 *
 * @module xzkit/lzma-native
 */
import "./platform.node.js";

export * from "@xzkit/lzma-native";
export { default } from "@xzkit/lzma-native";
