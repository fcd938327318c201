// Preloaded by capped.ts. At exit it writes the peak of resident memory, in MiB, to descriptor 3.
import { existsSync, readFileSync, writeSync } from "node:fs";
import { isMainThread } from "node:worker_threads";

const STATUS = "/proc/self/status";

// On Linux, maxRSS starts from the peak of the parent.
const peakKiB = () =>
  existsSync(STATUS) ? /VmHWM:\s*(\d+)/.exec(readFileSync(STATUS, "utf8"))[1] : process.resourceUsage().maxRSS;

if (isMainThread) process.on("exit", () => writeSync(3, String(peakKiB() / 1024)));
