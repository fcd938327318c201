import { availableParallelism, totalmem } from "node:os";
import { describe, expect, it } from "vitest";
import { cgroupLimits } from "../src/cgroup.js";
import { measureHardware } from "../src/index.js";

const limitsOf = (files) => cgroupLimits((path) => files[path] ?? "");
const UNLIMITED = { cores: Infinity, memory: Infinity };
const V2_MOUNT = "35 24 0:30 / /sys/fs/cgroup rw,nosuid shared:9 - cgroup2 cgroup2 rw,nsdelegate\n";

describe("cgroup limits", () => {
  it("are absent on a system without cgroups", () => {
    expect(limitsOf({})).toEqual(UNLIMITED);
  });

  it("are absent where v2 says max", () => {
    const files = {
      "/proc/self/mountinfo": V2_MOUNT,
      "/proc/self/cgroup": "0::/\n",
      "/sys/fs/cgroup/cpu.max": "max 100000\n",
      "/sys/fs/cgroup/memory.max": "max\n",
    };
    expect(limitsOf(files)).toEqual(UNLIMITED);
  });

  it("are the tightest of a v2 group and its ancestors, with part of a core rounded up", () => {
    const files = {
      "/proc/self/mountinfo": V2_MOUNT,
      "/proc/self/cgroup": "0::/app.slice/job\n",
      "/sys/fs/cgroup/app.slice/cpu.max": "150000 100000\n",
      "/sys/fs/cgroup/app.slice/memory.max": "2000000\n",
      "/sys/fs/cgroup/app.slice/job/cpu.max": "800000 100000\n",
      "/sys/fs/cgroup/app.slice/job/memory.high": "1000000\n",
    };
    expect(limitsOf(files)).toEqual({ cores: 2, memory: 1000000 });
  });

  it("are found in a v1 container, whose own group is the mount's root", () => {
    const files = {
      "/proc/self/mountinfo":
        "40 30 0:35 /docker/ab /my\\040groups/cpu,cpuacct ro - cgroup cgroup rw,cpu,cpuacct\n" +
        "41 30 0:36 /docker/ab /my\\040groups/memory ro master:3 - cgroup cgroup rw,memory\n",
      "/proc/self/cgroup": "5:cpuset:/\n4:cpu,cpuacct:/docker/ab\n3:memory:/docker/ab\n0::/\n",
      "/my groups/cpu,cpuacct/cpu.cfs_quota_us": "20000\n",
      "/my groups/cpu,cpuacct/cpu.cfs_period_us": "100000\n",
      "/my groups/memory/memory.limit_in_bytes": "536870912\n",
    };
    expect(limitsOf(files)).toEqual({ cores: 1, memory: 536870912 });
  });

  it("ignore v1's quota of -1, and the mounts of other groups", () => {
    const files = {
      "/proc/self/mountinfo":
        "40 30 0:35 / /cg/cpu rw - cgroup cgroup rw,cpu\n41 30 0:36 /docker/a /cg/memory rw - cgroup cgroup rw,memory\n",
      "/proc/self/cgroup": "4:cpu:/\n3:memory:/docker/ab\n",
      "/cg/cpu/cpu.cfs_quota_us": "-1\n",
      "/cg/cpu/cpu.cfs_period_us": "100000\n",
      "/cg/memory/memory.limit_in_bytes": "4096\n",
    };
    expect(limitsOf(files)).toEqual(UNLIMITED);
  });
});

it("measures no more than the machine has", () => {
  const { cores, memory } = measureHardware();
  expect(cores).toBeGreaterThanOrEqual(1);
  expect(cores).toBeLessThanOrEqual(availableParallelism());
  expect(memory).toBeGreaterThan(0);
  expect(memory).toBeLessThanOrEqual(Math.min(totalmem(), process.constrainedMemory() || Infinity));
});
