/**
 * The services alone. Unlike the package's main entry, it does not load Node's streams.
 *
 * @module @xzkit/node/platform
 */
export { fileService } from "@xzkit/source-file";
export { measureHardware } from "./hardware.js";
export { serveParentThread, workerThreads, workerThreadsOfSource } from "./workers.js";
