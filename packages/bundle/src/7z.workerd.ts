import "./platform.workerd.js";

export * from "./7z.js";
