import { existsSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { root } from "../support/product.js";
import { run, scratchFolder, xz } from "../support/tools.js";

const lines = (count) => Array.from({ length: count }, (_, index) => `line ${index}\n`).join("");
const json = JSON.stringify({ hello: "world" });
const tar = () => run("tar", ["-cf", "-", "-C", join(root, "packages", "filter-delta"), "package.json", "src"]);
const file = (make) => (path) => writeFileSync(path, make());

function folder(path) {
  mkdirSync(path);
  writeFileSync(join(path, "index.js"), lines(10));
}

function sevenZip(path) {
  const cwd = scratchFolder();
  folder(join(cwd, "images"));
  mkdirSync(join(cwd, "docs"));
  writeFileSync(join(cwd, "docs", "manual.txt"), lines(10));
  run("7zz", ["a", path, "docs", "images"], undefined, { cwd });
}

/** The files that samples read, each with the function that makes it at a path. */
const INPUTS = {
  "README.md": file(() => readFileSync(join(root, "README.md"))),
  "package.json": file(() => '{ "type": "module" }'),
  "archive.7z": sevenZip,
  data: file(() => lines(100)),
  "data.json": file(() => json),
  "/data.json.xz": file(() => xz([], json)),
  "data.tar.xz": file(() => xz([], tar())),
  "dump.sql": file(() => lines(100)),
  "dump.xz": file(() => xz(["-0", "--block-size=256KiB"], lines(100_000))),
  "firmware.bin": file(() => Buffer.concat([xz([], lines(100)), Buffer.from("what follows")])),
  "release.tar": file(tar),
  site: folder,
  src: folder,
};

/** Makes those inputs that `code` names and `destination` lacks. A name with a slash first is part of a URL. */
export function supplyInputs(destination, code) {
  for (const [name, make] of Object.entries(INPUTS)) {
    const isNamed = new RegExp(`(?<![\\w.-])${name.replaceAll(".", "\\.")}(?![\\w.-])`).test(code);
    const path = join(destination, name);
    if (!isNamed || existsSync(path)) continue;
    mkdirSync(dirname(path), { recursive: true });
    make(path);
  }
}
