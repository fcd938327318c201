import type { Hardware } from "@xzkit/core";

/** Gives the text of a file, or "" if there is none. */
type ReadText = (path: string) => string;

/** Where one cgroup hierarchy shows in the file system. Version 2 has the one controller "". */
interface Mount {
  controllers: string[];
  /** The group that the mount point stands for: in a container often its own, not the hierarchy's root. */
  root: string;
  point: string;
}

function unescapePath(field: string): string {
  return field.replace(/\\([0-7]{3})/g, (_, octal: string) => String.fromCharCode(Number.parseInt(octal, 8)));
}

function cgroupMounts(mountinfo: string): Mount[] {
  const lines = mountinfo.matchAll(/^\S+ \S+ \S+ (\S+) (\S+) .* - (cgroup2?) \S* (\S+)$/gm);
  return [...lines].map(([, root = "", point = "", type, options = ""]) => ({
    controllers: type === "cgroup2" ? [""] : options.split(","),
    root: unescapePath(root).replace(/\/$/, ""),
    point: unescapePath(point),
  }));
}

/** The folders of a group and of its visible ancestors, since the limit of each binds it. */
function foldersOf(group: string, { root, point }: Mount): string[] {
  if (!`${group}/`.startsWith(`${root}/`)) return [];
  const names = group.slice(root.length).split("/").filter(Boolean);
  if (names.includes("..")) return [];
  return [point, ...names.map((_, index) => [point, ...names.slice(0, index + 1)].join("/"))];
}

/** The least of the limits that are set. An absent one reads as "max", -1 or nothing. */
function least(limits: number[]): number {
  return Math.min(...limits.filter((limit) => limit > 0));
}

/** The CPU and memory limits of this process under cgroup v1, v2 or both. `Infinity` where there is none. */
export function cgroupLimits(read: ReadText): Hardware {
  const mounts = cgroupMounts(read("/proc/self/mountinfo"));
  const memberships = [...read("/proc/self/cgroup").matchAll(/^\d+:([^:\n]*):(.*)$/gm)];
  const folders = (controller: string): string[] => {
    const group = memberships.find(([, controllers]) => controllers?.split(",").includes(controller))?.[2];
    if (group === undefined) return [];
    return mounts.filter((mount) => mount.controllers.includes(controller)).flatMap((mount) => foldersOf(group, mount));
  };
  const number = (path: string): number => Number(read(path));

  const cpuShares = [
    ...folders("cpu").map((folder) => number(`${folder}/cpu.cfs_quota_us`) / number(`${folder}/cpu.cfs_period_us`)),
    ...folders("").map((folder) => {
      const [quota, period] = read(`${folder}/cpu.max`).split(" ");
      return Number(quota) / Number(period);
    }),
  ];
  const memoryLimits = [
    ...folders("memory").map((folder) => number(`${folder}/memory.limit_in_bytes`)),
    ...folders("").flatMap((folder) => [number(`${folder}/memory.max`), number(`${folder}/memory.high`)]),
  ];
  return { cores: Math.ceil(least(cpuShares)), memory: least(memoryLimits) };
}
