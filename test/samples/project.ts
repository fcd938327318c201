import { cpSync, mkdirSync, mkdtempSync, realpathSync, symlinkSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { readManifest } from "../packaging/workspace.js";
import { root } from "../support/product.js";
import { pages } from "./pages.js";

/** The filter that the guide builds, which other pages take for granted. */
const xorFilter = () =>
  pages.find(({ path }) => path === "docs/writing-a-filter.md").samples.find(({ name }) => name === "index.js").code;

/** A user's project, in which the built packages and their commands are installed. */
export function createProject() {
  const project = realpathSync(mkdtempSync(join(tmpdir(), "xzkit-")));
  const modules = (...path) => join(project, "node_modules", ...path);
  for (const name of [".bin", "xor-filter"]) mkdirSync(modules(name), { recursive: true });
  for (const name of ["@xzkit", "@types", "zod", "fast-check"])
    symlinkSync(join(root, "node_modules", name), modules(name));
  symlinkSync(root, modules("xzkit"));
  for (const [name, path] of Object.entries(readManifest(root).bin))
    symlinkSync(join(root, path), modules(".bin", name));
  for (const folder of [project, modules("xor-filter")])
    writeFileSync(join(folder, "package.json"), '{ "type": "module" }');
  writeFileSync(modules("xor-filter", "index.js"), xorFilter());
  return project;
}

/** The folder in which the samples of one page run, with the modules that they may import. */
export function createPageFolder(project, page) {
  const folder = join(project, page.replaceAll("/", "-"));
  cpSync(join(root, "test", "samples", "project"), folder, { recursive: true });
  writeFileSync(join(folder, "xor.js"), xorFilter());
  return folder;
}
