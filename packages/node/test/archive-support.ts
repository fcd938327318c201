import * as fs from "node:fs";
import { join } from "node:path";
import { entryContent } from "@xzkit/core/archive";
import { extractEntries } from "@xzkit/node/archive";
import { scratchFolder } from "../../../test/support/tools.js";

export const file = (name, text = name, more = {}) => ({ name, type: "file", size: text.length, text, ...more });
export const folder = (name, more = {}) => ({ name, type: "directory", size: 0, ...more });
export const symlink = (name, linkname, more = {}) => ({ name, type: "symlink", size: 0, linkname, ...more });
export const hardLink = (name, linkname) => ({ name, type: "link", size: 0, linkname });

/** Entries as a reader gives them. A function among them runs when the iteration reaches it. */
export async function* archiveOf(items) {
  for (const entry of items) {
    if (typeof entry === "function") entry();
    else yield { entry, content: entryContent(() => chunksOf(entry.text ?? "")) };
  }
}

async function* chunksOf(text) {
  yield Buffer.from(text.slice(0, 1));
  yield Buffer.from(text.slice(1));
}

/** Everything below a folder: the text of files, "/" for folders and "-> target" for links. */
export function treeOf(root, prefix = "") {
  const tree = {};
  for (const item of fs.readdirSync(root, { withFileTypes: true })) {
    const [path, name] = [join(root, item.name), prefix + item.name];
    if (item.isDirectory()) Object.assign(tree, { [name]: "/" }, treeOf(path, `${name}/`));
    else tree[name] = item.isSymbolicLink() ? `-> ${fs.readlinkSync(path)}` : fs.readFileSync(path, "utf8");
  }
  return tree;
}

/** A destination some levels down in a scratch folder, so that even an escape stays in the scratch folder. */
export function site() {
  const top = scratchFolder();
  const cwd = join(top, "x/y/z/cwd");
  const outside = join(top, "x/y/z/outside");
  fs.mkdirSync(cwd, { recursive: true });
  fs.mkdirSync(outside);
  fs.writeFileSync(join(outside, "secret"), "secret");
  const at = (name) => join(cwd, name);
  return {
    top,
    cwd,
    outside,
    at,
    tree: () => treeOf(cwd),
    mode: (name) => fs.lstatSync(at(name)).mode & 0o7777,
    extract: (items, options = {}) => extractEntries(archiveOf(items), { cwd, ...options }),
  };
}
