import "./platform.workerd.js";

export * from "./node.js";
