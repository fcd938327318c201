import { createHash } from "node:crypto";
import { cpSync, existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { describe, expect, it } from "vitest";
import { expectWorkingProduct, install } from "./packaging/installed.js";
import { npm, text } from "./packaging/npm.js";
import { filesBelow, packages } from "./packaging/workspace.js";
import { root } from "./support/product.js";
import { has, scratchFolder } from "./support/tools.js";

/** A repository whose one commit holds the sources as they are now, and nothing built. */
function freshClone() {
  const folder = scratchFolder();
  const files = text(root, "git", "ls-files", "-z", "--cached", "--others", "--exclude-standard").split("\0");
  for (const file of files) if (file && existsSync(join(root, file))) cpSync(join(root, file), join(folder, file));
  text(folder, "git", "init");
  text(folder, "git", "add", ".");
  text(folder, "git", "-c", "user.name=test", "-c", "user.email=test@example.com", "commit", "-qm", "Sources");
  return folder;
}

/** The SHA-256 of every built file of a clone, by its path. */
function digestsOfBuild(clone) {
  const outputs = ["dist", ...packages.map(({ name }) => join("packages", name, "dist"))];
  const paths = outputs.flatMap((output) => filesBelow(join(clone, output)).map((path) => join(output, path)));
  const digestOf = (path) =>
    createHash("sha256")
      .update(readFileSync(join(clone, path)))
      .digest("hex");
  return Object.fromEntries(paths.map((path) => [path, digestOf(path)]));
}

describe.skipIf(!has("xz", "git"))("xzkit works", () => {
  it("from a git URL: import, require, types and the command", () => {
    expectWorkingProduct(install(`git+${pathToFileURL(freshClone())}`));
  });

  it("in a fresh clone, after npm ci, which builds the same bytes as in this folder", () => {
    const folder = freshClone();
    npm(folder, "ci");
    expect(digestsOfBuild(folder)).toEqual(digestsOfBuild(root));
    // npx keeps a link to each folder that it has run a command from, in the cache.
    text(folder, "npx", "--cache", scratchFolder(), "--offline", "xzkit", "-k", "README.md");
    expect(text(folder, "xz", "-dc", "README.md.xz")).toBe(readFileSync(join(root, "README.md"), "utf8"));
  });
});
