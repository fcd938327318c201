import "./platform.node.js";

export * from "./api.js";
