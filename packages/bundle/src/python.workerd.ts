import "./platform.workerd.js";

export * from "./python.js";
