import { programOfVersion } from "../support/versions.js";

/** The path of a major version of Node: the one that `XZKIT_NODE_<major>` names, the running one, or conda-forge's. */
export function nodeOfVersion(version) {
  const variable = `XZKIT_NODE_${version}`;
  const path = programOfVersion({
    program: "node",
    condaPackage: "nodejs",
    version,
    variable,
    installed: process.execPath,
  });
  if (!path) throw new Error(`These tests need Node ${version}: set ${variable} to its path, or install micromamba`);
  return path;
}
