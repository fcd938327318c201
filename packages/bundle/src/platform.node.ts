import { defaultRegistry } from "@xzkit/core";
import { measureHardware, workerThreads } from "@xzkit/node/platform";
import { preloaded } from "./standard.js";
import { offerWorkers } from "./workers.js";

// A function, because `import.meta.url` is missing once a bundler has turned this file into CommonJS.
const locateScript = (): URL => new URL("./xzkit-worker.node.js", import.meta.url);

defaultRegistry.provide("hardware", measureHardware);
offerWorkers(workerThreads(locateScript, preloaded));
