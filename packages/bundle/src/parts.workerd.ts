import "./platform.workerd.js";

export * from "./parts.js";
