import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { has, run } from "../support/tools.js";

const TREE = { "a.txt": "one two three ".repeat(500), "é 日本.txt": "accents", [`${"long".repeat(30)}.txt`]: "" };
const METHODS = [["-m0=LZMA2"], ["-m0=PPMd"], ["-m0=BZip2"], ["-m0=Deflate"], ["-mf=BCJ2"]];
/** For `xzkit/archive`: each needs a library or a service of the platform. */
const OTHERS = [
  ["7zz", "a", "-t7z", "-psecret", "-mhe", "-m0=Deflate64"],
  ["7zz", "a", "-tzip", "-psecret", "-mem=AES256"],
  ["tar", "-czf"],
  ["tar", "--zstd", "-cf"],
];

/** Archives of one tree by GNU tar and 7-Zip, and what `exerciseArchives` must report. */
export function prepareArchives() {
  const folder = mkdtempSync(join(tmpdir(), "xzkit-"));
  const inFolder = (...command) => run("env", ["-C", folder, "LC_ALL=C.UTF-8", ...command]);
  const packed = (name, ...command) => {
    inFolder(...command, name, ...Object.keys(TREE));
    return readFileSync(join(folder, name), "base64");
  };
  try {
    for (const [name, text] of Object.entries(TREE)) writeFileSync(join(folder, name), text);
    const sevenZip = (has("7zz") ? METHODS : []).map((flags, index) => packed(`${index}.7z`, "7zz", "a", ...flags));
    const others = (has("7zz", "zstd") ? OTHERS : []).map((command, index) => packed(`${index}.other`, ...command));
    return {
      archives: { tar: packed("a.tar.xz", "tar", "-cJf"), sevenZip, others },
      trees: Array(3 + sevenZip.length + others.length).fill(TREE),
    };
  } finally {
    rmSync(folder, { recursive: true });
  }
}
