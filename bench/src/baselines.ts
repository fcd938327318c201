import { existsSync, mkdirSync } from "node:fs";
import { delimiter, dirname, join } from "node:path";
import { benchFolder, corpusFolder } from "./paths.js";
import { npm, outputOf, run } from "./processes.js";

const XZ_VERSION = "5.8";
/** Version 0.1.0. Ratios to xz move with the machine, and ratios to an older xzkit much less. */
const RELEASE = "dbfa94f";

function versionOf(xz: string): string | undefined {
  return outputOf([xz, "--version"])?.match(/\d[\w.]+/)?.[0];
}

function fetchXz(): string {
  const prefix = join(corpusFolder, `xz-${XZ_VERSION}`);
  const channel = ["--override-channels", "--channel", "conda-forge"];
  if (!existsSync(prefix))
    outputOf(["micromamba", "create", "--yes", "--prefix", prefix, ...channel, `xz=${XZ_VERSION}`]);
  return join(prefix, "bin", "xz");
}

/** Puts xz 5.8 first on the PATH, where `tar` finds it too, and returns its version. */
export function useBaselineXz(): string {
  const isWanted = (version?: string): version is string => version?.startsWith(`${XZ_VERSION}.`) ?? false;
  if (!isWanted(versionOf("xz"))) {
    process.env.PATH = dirname(process.env.XZKIT_XZ_5_8 || fetchXz()) + delimiter + process.env.PATH;
  }
  const version = versionOf("xz");
  if (isWanted(version)) return version;
  throw new Error(`The baseline is xz ${XZ_VERSION}: set XZKIT_XZ_5_8 to its path, or install micromamba`);
}

/** The entry of the released xzkit, which is built from the repository's history on first use. */
export function releaseEntry(): string {
  const folder = process.env.XZKIT_RELEASE || join(corpusFolder, "release");
  const entry = join(folder, "dist/index.node.js");
  if (existsSync(entry)) return entry;
  console.error(`Building the release, ${RELEASE}`);
  mkdirSync(folder, { recursive: true });
  const { stdout } = run(["git", "archive", RELEASE], { cwd: join(benchFolder, "..") });
  run(["tar", "-xf", "-"], { cwd: folder, input: stdout });
  npm(["ci", "--no-audit", "--no-fund"], folder);
  return entry;
}
