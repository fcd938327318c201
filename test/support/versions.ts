import { spawnSync } from "node:child_process";
import { existsSync } from "node:fs";
import { join } from "node:path";
import { root } from "./product.js";
import { available, run } from "./tools.js";

/** The number that `--version` prints, with a dot after it, so that "5.8" is no start of "5.80". */
function versionOf(path) {
  const number = /\d+\.[\d.]+/.exec(spawnSync(path, ["--version"], { encoding: "utf8" }).stdout ?? "");
  return `${number?.[0]}.`;
}

function fromCondaForge(program, condaPackage, version) {
  const prefix = join(root, "node_modules", ".cache", `${program}-${version}`);
  const path = join(prefix, "bin", program);
  if (existsSync(path)) return path;
  if (spawnSync("micromamba", ["--version"]).status !== 0) return undefined;
  const channel = ["--override-channels", "--channel", "conda-forge"];
  run("micromamba", ["create", "--quiet", "--yes", "--prefix", prefix, ...channel, `${condaPackage}=${version}`]);
  return path;
}

/** The path of a version of a program: the one that `variable` names, the machine's, conda-forge's, or undefined. */
export function programOfVersion({ program, version, variable, installed = program, condaPackage = program }) {
  const isWanted = (path) => versionOf(path).startsWith(`${version}.`);
  const path =
    process.env[variable] || (isWanted(installed) ? installed : fromCondaForge(program, condaPackage, version));
  if (path && !isWanted(path)) throw new Error(`${path} is not ${program} ${version}`);
  return path;
}

/** The path of xz 5.8, or undefined. */
export function newXz() {
  const path = programOfVersion({ program: "xz", version: "5.8", variable: "XZKIT_XZ_5_8" });
  return available("xz 5.8 (XZKIT_XZ_5_8, or micromamba)", Boolean(path)) ? path : undefined;
}
