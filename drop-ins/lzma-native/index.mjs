export * from "xzkit/lzma-native";
export { default } from "xzkit/lzma-native";
