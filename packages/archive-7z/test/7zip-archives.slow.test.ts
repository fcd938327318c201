import { execSync } from "node:child_process";
import { closeSync, openSync, readdirSync, readFileSync, readSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { mixedBytes, randomBytes, textBytes } from "../../../test/support/data.js";
import { has, run, scratchFolder } from "../../../test/support/tools.js";
import { fileSource } from "../../bundle/src/node.js";
import { differences, failureOf, open7z, pack, writeTree } from "./support.js";

/** The start of a real executable: Node itself. */
function executable(size) {
  const bytes = new Uint8Array(size);
  const fd = openSync(process.execPath, "r");
  readSync(fd, bytes, 0, size, 0);
  // Its code lies far in, behind tables.
  readSync(fd, bytes, 4096, size - 4096, 16 << 20);
  closeSync(fd);
  return bytes;
}

async function expectRead(files, switchLists) {
  const folder = scratchFolder();
  writeTree(join(folder, "in"), files);
  for (const switches of switchLists) {
    expect(await differences(await open7z(pack(folder, switches.split(" "))), files), switches).toEqual([]);
  }
}

describe.skipIf(!has("7zz"))("archives that 7-Zip makes", () => {
  test("are read at every level, solid or not, with a packed header or a plain one", async () => {
    const files = {
      "a.exe": executable(300_000),
      "b.txt": textBytes(300_000),
      c: mixedBytes(262_144),
      d: new Uint8Array(),
    };
    const forms = ["-ms=on -mhc=on", "-ms=on -mhc=off", "-ms=off -mhc=on", "-ms=off -mhc=off"];
    await expectRead(
      files,
      [..."0123456789"].flatMap((level) => forms.map((form) => `-mx${level} ${form}`)),
    );
  });

  test("are read in every method when they span many chunks", async () => {
    const files = { a: mixedBytes(1 << 20), b: randomBytes((1 << 20) + 1), c: textBytes((1 << 19) - 1) };
    const methods = ["Copy", "LZMA", "LZMA:eos", "LZMA2:c=256k", "PPMd", "BZip2", "Deflate"].map(
      (name) => `-m0=${name}`,
    );
    const filters = [
      "BCJ",
      "PPC",
      "IA64",
      "ARM",
      "ARMT",
      "SPARC",
      "ARM64",
      "RISCV",
      "ARM64:4096",
      "RISCV:65538",
      "Delta:256",
    ];
    await expectRead(
      files,
      [...methods, ...filters.map((name) => `-mf=${name}`)].map((switches) => `-mx1 ${switches}`),
    );
  });

  test("are read with BCJ2, on a real executable and on branches alone", async () => {
    // Targets fill several chunks, and no branch is aligned with their ends.
    const branch = (at) => [[0xe8], [0xe9], [0x0f, 0x84]][at % 3].concat(at & 0x7f, 0, 0, 0);
    const branches = Uint8Array.from(Array.from({ length: 900_000 }, (_, at) => branch(at)).flat());
    const switchLists = ["-mx1 -mf=BCJ2", "-mx1 -mf=BCJ2 -ms=off", "-m0=BCJ2"];
    await expectRead({ node: executable(12 << 20), branches }, switchLists);
  });

  test("give an entry of over 4 GiB in bounded memory, and never hold the event loop", async () => {
    const size = 2 ** 32 + 12_345;
    const file = join(scratchFolder(), "big.7z");
    execSync(`head -c ${size} /dev/zero | 7zz a -mx1 -sizeros "$FILE"`, { env: { ...process.env, FILE: file } });
    const archive = await open7z(await fileSource(file));
    expect(archive.entries).toMatchObject([{ name: "zeros", size }]);
    expect(await failureOf(archive.read("zeros"))).toMatch(/^OUTPUT_LIMIT: /);

    const before = process.memoryUsage.rss();
    let [seen, peak, seenAtLastTurn, mostPerTurn] = [0, 0, 0, 0];
    const timer = setInterval(() => {
      peak = Math.max(peak, process.memoryUsage.rss());
      [mostPerTurn, seenAtLastTurn] = [Math.max(mostPerTurn, seen - seenAtLastTurn), seen];
    }, 1);
    for await (const chunk of archive.stream("zeros")) seen += chunk.length;
    clearInterval(timer);
    archive.close();
    expect(seen).toBe(size);
    expect(peak - before).toBeLessThan(256 << 20);
    expect(Math.max(mostPerTurn, seen - seenAtLastTurn)).toBeLessThan(size / 8);
  });

  test("list their anti-items, as an update writes them", async () => {
    const folder = scratchFolder();
    writeTree(join(folder, "in"), { kept: "1", gone: "2" });
    pack(folder, []);
    writeTree(join(folder, "now"), { kept: "1" });
    run("7zz", ["u", "../a.7z", "-u-", "-up0q3r2x2y2z0w2!../update.7z", "."], undefined, { cwd: join(folder, "now") });
    expect(readdirSync(folder)).toContain("update.7z");
    const { entries } = await open7z(readFileSync(join(folder, "update.7z")));
    expect(entries.filter(({ isAnti }) => isAnti)).toMatchObject([{ name: "gone", type: "other" }]);
  });
});
