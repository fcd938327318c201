import "./standard.js";
import "./platform.workerd.js";

export * from "./archive-api.js";
