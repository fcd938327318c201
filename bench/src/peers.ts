import { readFileSync } from "node:fs";
import { join } from "node:path";
import { useBaselineXz } from "./baselines.js";
import { benchFolder } from "./paths.js";
import { PEERS, type PeerName } from "./probe/libraries.js";
import { npm, outputOf } from "./processes.js";
import { runProbe } from "./run-probe.js";

/** Who can be measured on this machine. */
export interface Roster {
  packages: PeerName[];
  has7zip: boolean;
  /** Each peer's name and version. */
  present: string[];
  absent: string[];
}

function installPackages(): void {
  try {
    npm(["ls"], benchFolder);
  } catch {
    console.error("Installing the npm peers");
    // The addons ship prebuilt, and a peer that would have to be compiled is left absent.
    npm(["ci", "--ignore-scripts", "--no-audit", "--no-fund"], benchFolder);
  }
}

function succeeds(action: () => unknown, subject: string): boolean {
  try {
    action();
    return true;
  } catch (error) {
    console.error(`${subject}: ${/ failed: (.{0,160})/.exec(String(error))?.[1] ?? error}`);
    return false;
  }
}

export function findPeers(onlyXz: boolean): Roster {
  const xz = useBaselineXz();
  if (onlyXz) return { packages: [], has7zip: false, present: [`xz ${xz}`], absent: [] };
  const sevenZip = outputOf(["7zz", "i"])?.match(/\d+\.\d+/)?.[0];

  succeeds(installPackages, "The npm peers cannot be installed");
  const names = Object.keys(PEERS) as PeerName[];
  const packages = names.filter((library) =>
    succeeds(() => runProbe({ task: "load", library }, "all cores"), `${library} is absent`),
  );
  const { dependencies } = JSON.parse(readFileSync(join(benchFolder, "package.json"), "utf8"));
  return {
    packages,
    has7zip: sevenZip !== undefined,
    present: [
      `xz ${xz}`,
      ...(sevenZip ? [`7-Zip ${sevenZip}`] : []),
      ...packages.map((name) => `${name} ${dependencies[name]}`),
    ],
    absent: [...(sevenZip ? [] : ["7-Zip"]), ...names.filter((name) => !packages.includes(name))],
  };
}
