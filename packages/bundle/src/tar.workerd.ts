import "./standard.js";
import "./platform.workerd.js";

export * from "@xzkit/tar";
