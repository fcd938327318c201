/** The build puts `xzkit-worker.node.ts` here, as one script. */
declare const WORKER_SOURCE: string;

export const workerSource: string = WORKER_SOURCE;
