// Threads stand in for a job runner here: each takes jobs from one queue until it is empty.
import { once } from "node:events";
import { availableParallelism } from "node:os";
import { isMainThread, parentPort, Worker } from "node:worker_threads";
import { runJob } from "./jobs.js";

/** Gives the jobs' results, in the jobs' order. */
export async function runOnThreads(jobs) {
  const queue = jobs.entries();
  const results = [];
  async function workOff() {
    const worker = new Worker(new URL(import.meta.url));
    for (const [index, job] of queue) {
      worker.postMessage(job);
      [results[index]] = await once(worker, "message");
    }
    await worker.terminate();
  }
  await Promise.all(Array.from({ length: Math.min(jobs.length, availableParallelism()) }, workOff));
  return results;
}

if (!isMainThread) parentPort.on("message", async (job) => parentPort.postMessage(await runJob(job)));
