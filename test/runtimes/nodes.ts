import { join } from "node:path";
import { run } from "../support/tools.js";
import { installed } from "./support.js";

function fromCondaForge(major) {
  const prefix = installed(`.node-${major}`);
  const channel = ["--override-channels", "--channel", "conda-forge"];
  try {
    run("micromamba", ["create", "--quiet", "--yes", "--prefix", prefix, ...channel, `nodejs=${major}`]);
  } catch (cause) {
    throw new Error(`These tests need Node ${major}: set XZKIT_NODE_${major} to its path, or install micromamba`, {
      cause,
    });
  }
  return join(prefix, "bin", "node");
}

/** The path of a major version of Node: the one that `XZKIT_NODE_<major>` names, the running one, or conda-forge's. */
export function nodeOfVersion(major) {
  const isWanted = (version) => version.startsWith(`v${major}.`);
  const named = process.env[`XZKIT_NODE_${major}`];
  const path = named || (isWanted(process.version) ? process.execPath : fromCondaForge(major));
  const version = new TextDecoder().decode(run(path, ["--version"])).trim();
  if (!isWanted(version)) throw new Error(`${path} is Node ${version}, not Node ${major}`);
  return path;
}
