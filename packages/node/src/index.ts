/**
 * Node streams and files, and the services that Node.js gives a registry: worker threads and the limits of the machine.
 *
 * @module @xzkit/node
 */

export { type FileSource, fileSource, fileSourceSync } from "@xzkit/source-file";
export { measureHardware } from "./hardware.js";
export * from "./streams/index.js";
export { serveParentThread, workerThreads } from "./workers.js";
