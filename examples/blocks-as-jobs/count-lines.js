// Usage: node count-lines.js FILE.xz
// Threads stand in for a job runner here: each takes jobs from one queue until it is empty.
import { once } from "node:events";
import { availableParallelism } from "node:os";
import { isMainThread, parentPort, Worker } from "node:worker_threads";
import { planJobs, runJob } from "./jobs.js";

async function workOff(queue) {
  const worker = new Worker(new URL(import.meta.url));
  let lines = 0;
  for (let job = queue.pop(); job; job = queue.pop()) {
    worker.postMessage(job);
    const [count] = await once(worker, "message");
    lines += count;
  }
  await worker.terminate();
  return lines;
}

if (isMainThread) {
  const queue = await planJobs(process.argv[2]);
  const threads = Math.min(queue.length, availableParallelism());
  const counts = await Promise.all(Array.from({ length: threads }, () => workOff(queue)));
  console.log(counts.reduce((sum, count) => sum + count, 0));
} else {
  parentPort.on("message", async (job) => parentPort.postMessage(await runJob(job)));
}
