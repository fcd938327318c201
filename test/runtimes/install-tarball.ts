import { cpSync, mkdirSync, mkdtempSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { root } from "../support/product.js";
import { run } from "../support/tools.js";
import { prepareCases } from "./cases.js";

/** Makes the project that the tests share: xzkit from its tarball, the app and its cases. */
export default async function installTarball(project) {
  const folder = mkdtempSync(join(tmpdir(), "xzkit-"));
  const installed = join(folder, "node_modules", "xzkit");
  run("npm", ["pack", "--ignore-scripts", "--pack-destination", folder], "", { cwd: root });
  const [tarball] = readdirSync(folder);
  mkdirSync(installed, { recursive: true });
  run("tar", ["-xzf", join(folder, tarball), "--strip-components=1", "-C", installed]);

  const { cases, expected } = await prepareCases();
  cpSync(join(root, "test", "runtimes", "app"), folder, { recursive: true });
  writeFileSync(join(folder, "package.json"), '{ "type": "module", "dependencies": { "xzkit": "*" } }');
  writeFileSync(join(folder, "cases.json"), JSON.stringify(cases));
  project.provide("installation", { folder, expected, tarball: join(folder, tarball) });
  return () => rmSync(folder, { recursive: true });
}
