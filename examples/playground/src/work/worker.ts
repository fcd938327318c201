import { LzmaError } from "xzkit";
import { messageOf } from "../text.js";
import { archiveJobs } from "./archives.js";
import { codingJobs } from "./coding.js";
import type { Jobs, Order } from "./protocol.js";
import { report } from "./report.js";
import { salvageTar } from "./salvage.js";

const jobs: Jobs = { ...codingJobs, ...archiveJobs, salvageTar };

addEventListener("message", async ({ data: { job, args } }: MessageEvent<Order>) => {
  try {
    report({ result: await Reflect.apply(jobs[job], jobs, args) });
  } catch (error) {
    report({ error: messageOf(error), code: error instanceof LzmaError ? error.code : undefined });
  }
});
