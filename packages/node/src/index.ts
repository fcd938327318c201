/**
 * The services that Node.js gives a registry: worker threads, and the limits of the machine.
 *
 * @module @xzkit/node
 */
export { measureHardware } from "./hardware.js";
export { serveParentThread, workerThreads } from "./workers.js";
