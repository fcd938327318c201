// Usage: node count-lines.js FILE.xz
import { planJobs } from "./jobs.js";
import { runOnThreads } from "./runner.js";

const counts = await runOnThreads(await planJobs(process.argv[2]));
console.log(counts.reduce((sum, count) => sum + count, 0));
