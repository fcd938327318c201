import "./standard.js";

export * from "@xzkit/python/node";
