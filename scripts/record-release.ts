// Has a built checkout of version 0.1.0 write the files of test/released, and records what it reads from them.
import { execFileSync } from "node:child_process";
import { cpSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { root } from "./paths.js";

const [checkout] = process.argv.slice(2);
if (!checkout) throw new Error("Give the folder of a checkout of dbfa94f in which npm ci has run");

const released = join(root, "test", "released");
const files = join(released, "files");
// In that checkout, the program's imports of xzkit mean that version.
const program = resolve(checkout, "test", "released", "program.js");
const node = (...args: string[]): string => execFileSync(process.execPath, args, { cwd: checkout, encoding: "utf8" });

/** The names that each entry of each package exports at run time. */
function exportsByEntry(): Record<string, string> {
  const folders = [".", ...readdirSync(join(checkout as string, "packages")).map((name) => join("packages", name))];
  const entries = folders.flatMap((folder) => {
    const { name, exports = {} } = JSON.parse(
      readFileSync(resolve(checkout as string, folder, "package.json"), "utf8"),
    );
    return Object.keys(exports).flatMap((path) => (path.endsWith(".json") ? [] : name + path.slice(1)));
  });
  const namesOf = (entry: string): string =>
    node("--input-type=module", "--eval", `console.log(...Object.keys(await import("${entry}")))`).trim();
  return Object.fromEntries(entries.map((entry) => [entry, namesOf(entry)]));
}

cpSync(join(released, "program.js"), program);
rmSync(files, { recursive: true, force: true });
mkdirSync(files);
node(program, "write", files);
const record = { exports: exportsByEntry(), output: JSON.parse(node(program, "read", files)) };
writeFileSync(join(released, "record.json"), `${JSON.stringify(record, undefined, 2)}\n`);
