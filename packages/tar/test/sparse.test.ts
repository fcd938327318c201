import * as fs from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { textBytes } from "../../../test/support/data.js";
import { run, scratchFolder } from "../../../test/support/tools.js";
import { extract, extractTarXz, listTarXz, readTarXz } from "../src/index.node.js";
import { archiveOf, END, failure, hasGnuTar, header, member, pax } from "./support.js";

/** By name, a file's size and where it has data. The last has too many stretches for one block of any map. */
const FILES = {
  "all-hole": [100_000, []],
  "ends-in-data": [300_100, [300_000]],
  ["long".repeat(40)]: [1_000_000, [0, 500_000]],
  many: [2_000_000, Array.from({ length: 100 }, (_, index) => index * 16_384)],
} as const;

describe.skipIf(!hasGnuTar)("the sparse files of GNU tar", () => {
  test.each([
    "--format=gnu",
    "--format=oldgnu",
    ...["0.0", "0.1", "1.0"].map((version) => `--format=posix --sparse-version=${version}`),
  ])("are read with %s", async (flags) => {
    const [cwd, out] = [scratchFolder(), scratchFolder()];
    for (const [name, [size, offsets]] of Object.entries(FILES)) {
      const descriptor = fs.openSync(join(cwd, name), "w");
      fs.ftruncateSync(descriptor, size);
      for (const offset of offsets) fs.writeSync(descriptor, textBytes(100, offset + 1), 0, 100, offset);
      fs.closeSync(descriptor);
    }
    const names = Object.keys(FILES);
    const tar = run("tar", ["-S", "--hole-detection=raw", ...flags.split(" "), "-c", ...names], undefined, { cwd });
    expect(tar.length).toBeLessThan(100_000);

    const file = join(cwd, "sparse.tar.xz");
    fs.writeFileSync(file, archiveOf(tar));
    const { entries } = await extract({ file, cwd: out });
    expect(entries).toMatchObject(Object.entries(FILES).map(([name, [size]]) => ({ name, size })));
    expect(await listTarXz(archiveOf(tar))).toEqual(entries);
    const differs = (name) => !fs.readFileSync(join(out, name)).equals(fs.readFileSync(join(cwd, name)));
    expect(names.filter(differs)).toEqual([]);
  });
});

const mapped = (size, map) => [pax({ "GNU.sparse.size": size, "GNU.sparse.map": map }), member("a", "one"), END];
const listed = (map) => [
  pax({ "GNU.sparse.major": 1, "GNU.sparse.realsize": 9 }),
  member("a", `${map.padEnd(512, "\0")}one`),
  END,
];

test("holes read as null bytes", async () => {
  for (const parts of [mapped(9, "1,1,4,2,9,0"), listed("3\n1\n1\n4\n2\n9\n0\n")]) {
    const [file] = await extractTarXz(archiveOf(...parts));
    expect(Buffer.from(file.data).toString()).toBe("\0o\0\0ne\0\0\0");
  }
});

test.each([
  ["reaches past the file", mapped(9, "7,3")],
  ["goes backwards", mapped(9, "4,2,1,1,9,0")],
  ["leaves stored bytes over", mapped(9, "7,2")],
  ["needs more than is stored", mapped(9, "5,4")],
  ["stops short of the end", mapped(9, "0,3")],
  ["belongs to a folder", [mapped(9, "6,3")[0], member("a/", "one"), END]],
  ["lacks a size", mapped(9, "6,3,9")],
  ["has no numbers", mapped(9, "0,x")],
  ["has no valid size of the file", mapped(2 ** 63, "0,3")],
  ["has fewer lines than it counts", listed("2\n6\n3\n")],
  ["has no count", listed("\n6\n3\n")],
  ["is missing", [header("a", 3, "S", { 257: "ustar  \0" }), END]],
])("a map that %s is refused", async (_, parts) => {
  await expect(listTarXz(archiveOf(...parts))).rejects.toMatchObject(failure("CORRUPT", /sparse/));
});

test("a vast hole counts towards the limits, and can be aborted", async () => {
  const archive = archiveOf(...mapped(2 ** 52, `${2 ** 52 - 3},3`));
  await expect(extractTarXz(archive)).rejects.toMatchObject(failure("OUTPUT_LIMIT"));
  const readAll = async () => {
    for await (const entry of readTarXz(archive, { signal: AbortSignal.timeout(100) })) {
      for await (const _ of entry.chunks());
    }
  };
  await expect(readAll()).rejects.toMatchObject({ name: "TimeoutError" });
});
