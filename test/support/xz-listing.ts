import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { run, scratchFolder } from "./tools.js";

/** The filter chain of each Block, as xz lists it. */
export function chainsOf(file) {
  const path = join(scratchFolder(), "file.xz");
  writeFileSync(path, file);
  const lines = new TextDecoder().decode(run("xz", ["--robot", "-lvv", path])).split("\n");
  return lines.filter((line) => line.startsWith("block")).map((line) => line.split("\t").at(-1));
}
