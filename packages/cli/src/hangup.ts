import { readFileSync } from "node:fs";
import { basename } from "node:path";

/** Whether Linux says that a process ignores SIGHUP, which is the lowest bit of the mask. */
function ignoresHangup(pid: number): boolean {
  try {
    return /^SigIgn:\s*[\da-f]*[13579bdf]$/m.test(readFileSync(`/proc/${pid}/status`, "latin1"));
  } catch {
    return false;
  }
}

/**
 * Whether the command was started with SIGHUP ignored. Node undoes that before any script runs, which leaves two traces:
 * the parent that it would be inherited from, and `$_`, in which most shells name the program that they started.
 */
export function wasHangupIgnored(): boolean {
  return basename(process.env._ ?? "") === "nohup" || [process.pid, process.ppid].some(ignoresHangup);
}
