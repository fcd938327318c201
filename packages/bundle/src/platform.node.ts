import { defaultRegistry } from "@xzkit/core";
import { fileService, measureHardware, workerThreadsOfSource } from "@xzkit/node/platform";
import { preloaded } from "./preloaded.js";
import "./standard.js";
import { offerWorkers } from "./workers.js";

const loadSource = async (): Promise<string> => (await import("./worker-source.js")).workerSource;

defaultRegistry.provide("hardware", measureHardware).provide("files", fileService);
offerWorkers(workerThreadsOfSource(loadSource, preloaded));
