import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { createRegistry } from "@xzkit/core";
import { run, scratchFolder } from "../../../test/support/tools.js";
import { ppmdFilter } from "../src/index.js";

export const registry = createRegistry().registerFilter(ppmdFilter);

export const raw = (options = {}) => ({ registry, format: "raw", filters: [{ id: "ppmd", ...options }] });

/** The packed stream of the archive that 7-Zip makes of `data`. */
export function packedBy7zip(data, { order, mem }) {
  const folder = scratchFolder();
  writeFileSync(join(folder, "data"), data);
  run("7zz", ["a", "-mhc=off", "-mf=off", `-m0=PPMd:o=${order}:mem=${mem}b`, "a.7z", "data"], undefined, {
    cwd: folder,
  });
  const archive = readFileSync(join(folder, "a.7z"));
  return archive.subarray(32, 32 + Number(archive.readBigUInt64LE(12)));
}
