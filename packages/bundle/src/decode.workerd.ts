import "./platform.workerd.js";

export * from "./decode.js";
