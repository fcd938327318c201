import type { Hardware } from "@xzkit/core";
import { builtin } from "@xzkit/source-file";
import { cgroupLimits } from "./cgroup.js";

const ASSUMED_MEMORY = 4 * 2 ** 30;

let measured: Hardware | undefined;

function readText(path: string): string {
  try {
    return builtin("node:fs").readFileSync(path, "utf8");
  } catch {
    // Another system, a controller that is off, or a sandbox that forbids the read: each means no known limit.
    return "";
  }
}

function totalMemory(): number {
  try {
    return builtin("node:os").totalmem();
  } catch {
    // Deno tells only with --allow-sys.
    return ASSUMED_MEMORY;
  }
}

/** The most addresses that this process may map, as `ulimit -v` sets it on Linux. */
export function addressSpaceLimit(): number {
  return Number(/^Max address space +(\d+)/m.exec(readText("/proc/self/limits"))?.[1] ?? Infinity);
}

/** The cores and memory of the machine, lowered to the limits of this process's cgroups. It measures once. */
export function measureHardware(): Hardware {
  if (!measured) {
    const os = builtin("node:os");
    const limits = cgroupLimits(readText);
    measured = Object.freeze({
      cores: Math.min(os.availableParallelism(), limits.cores),
      memory: Math.min(totalMemory(), limits.memory),
    });
  }
  return measured;
}
