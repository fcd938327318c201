import { spawnSync } from "node:child_process";
import { existsSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { Readable } from "node:stream";
import { gzipSync } from "node:zlib";
import { describe, expect, it } from "vitest";
import { DamagedArchiveError, extractArchive, listArchive } from "../packages/bundle/src/archive.node.js";
import { folderWith } from "../packages/cli/test/support.js";
import { concat, seeded, textBytes } from "./support/data.js";
import { root } from "./support/product.js";
import { has, run, xz } from "./support/tools.js";

/** With its header, an entry fills eight tar blocks. */
const SLOT = 4096;
const command = join(root, "dist", "archive-cli.js");
const files = Object.fromEntries(Array.from({ length: 10 }, (_, i) => [`f${i}`, textBytes(SLOT - 600, i + 1)]));
const NAMES = Object.keys(files);
const flipped = (file, at) => file.with(at, file[at] ^ 0x10);
const allBut = (...lost) => NAMES.filter((name) => !lost.includes(name));
const python = (script, ...args) => run("python3", ["-c", `import sys,io,tarfile,zipfile\n${script}`, ...args]);

/** Extracts, and checks that each file is listed, and is the original unless it is said to be unverified. */
async function saved(archive, options = {}) {
  const cwd = folderWith({});
  const outcome = await extractArchive(archive, { cwd, keepGoing: true, ...options }).catch((error) => {
    if (error instanceof DamagedArchiveError) return error;
    throw error;
  });
  const { entries, damage = [] } = outcome;
  const named = (wanted) =>
    damage.filter(({ state, entry }) => entry && state === wanted).map(({ entry }) => entry.name);
  const names = readdirSync(cwd).sort();
  expect(entries.map(({ name }) => name).sort()).toEqual(names);
  const sound = names.filter((name) => !named("unverified").includes(name));
  for (const name of sound) expect(readFileSync(join(cwd, name)).equals(files[name]), name).toBe(true);
  return { names, sound, lost: named("lost"), failed: outcome instanceof Error };
}

describe.skipIf(!has("tar", "xz", "lzip", "bzip2", "7zz", "python3"))("keepGoing", () => {
  const tar = () => new Uint8Array(run("tar", ["-C", folderWith(files), "--format=ustar", "-cf", "-", ...NAMES]));
  const slots = () => NAMES.map((_, i) => tar().subarray(i * SLOT, i === 9 ? undefined : (i + 1) * SLOT));
  const sevenZip = (...flags) => {
    const folder = folderWith(files);
    const file = join(folder, "archive");
    run("7zz", ["a", ...flags, `${file}.x`, ...NAMES.map((name) => join(folder, name))]);
    return new Uint8Array(readFileSync(`${file}.x`));
  };
  const IN_PARTS = {
    xz: () => xz(["-0", "-T1", `--block-size=${SLOT}`], tar()),
    lzip: () => concat(...slots().map((slot) => run("lzip", ["-c"], slot))),
    bzip2: () => concat(...slots().map((slot) => run("bzip2", ["-c"], slot))),
  };

  it.each(Object.entries({ tar, ...IN_PARTS, gzip: () => gzipSync(tar()), "7z": () => sevenZip("-t7z") }))(
    "succeeds on a sound %s archive",
    async (_, make) => expect(await saved(make())).toMatchObject({ sound: NAMES, failed: false }),
  );

  it.each(Object.entries(IN_PARTS))("keeps nine of ten entries with any byte of %s changed", async (_, make) => {
    const file = new Uint8Array(make());
    const random = seeded(7);
    for (const at of [0, ...Array.from({ length: 60 }, () => random() % file.length)]) {
      const { sound, failed } = await saved(flipped(file, at));
      expect(sound.length, `byte ${at}`).toBeGreaterThanOrEqual(9);
      if (sound.length < 10) expect(failed).toBe(true);
    }
  });

  it.each([
    ["a damaged first header", (file) => flipped(file, 3), allBut("f0")],
    ["a damaged header", (file) => flipped(file, 4 * SLOT + 3), allBut("f4")],
    ["a damaged last header", (file) => flipped(file, 9 * SLOT + 3), allBut("f9")],
    ["an entry of zeros", (file) => file.fill(0, 4 * SLOT, 5 * SLOT), allBut("f4")],
    ["missing bytes", (file) => concat(file.subarray(0, 4 * SLOT + 9), file.subarray(5 * SLOT - 70)), allBut("f4")],
    ["a cut", (file) => file.subarray(0, 8 * SLOT + 900), allBut("f8", "f9")],
    ["a cut that takes only an entry's padding", (file) => file.subarray(0, 9 * SLOT - 88), allBut("f9")],
    ["a cut that takes its last byte too", (file) => file.subarray(0, 9 * SLOT - 89), allBut("f8", "f9")],
  ])("reads a plain tar archive past %s", async (_, harm, sound) => {
    expect(await saved(harm(tar()))).toMatchObject({ names: sound, sound, failed: true });
  });

  it("keeps an entry of which a lost Block has only the padding", async () => {
    const [file, joint] = [tar(), 5 * SLOT - 88];
    const [before, gone, after] = [[0, joint], [joint, 6 * SLOT], [6 * SLOT]].map((range) =>
      xz(["-0"], file.subarray(...range)),
    );
    expect(await saved(concat(before, flipped(gone, 13), after))).toMatchObject({ sound: allBut("f5"), failed: true });
  });

  it("keeps the start of a cut stream of one Block, as unverified", async () => {
    const file = xz(["-T1"], tar());
    const { names, sound, failed } = await saved(Readable.from([file.subarray(0, file.length * 0.75)]));
    expect(names.length).toBeGreaterThanOrEqual(6);
    expect({ sound, failed }).toEqual({ sound: [], failed: true });
  });

  it("leaves out the damaged entry of ZIP and 7z, and the rest of a solid block", async () => {
    for (const file of [sevenZip("-tzip"), sevenZip("-t7z", "-ms=off")]) {
      const { sound, lost } = await saved(flipped(file, Math.floor(file.length * 0.42)));
      expect([sound.length, lost.length]).toEqual([9, 1]);
    }
    const solid = sevenZip("-t7z");
    const { sound, lost } = await saved(flipped(solid, solid.length >> 1));
    expect([...sound, ...lost]).toEqual(NAMES);
    expect(lost).toContain("f9");
  });

  it("leaves no part of a file in a new folder, and no link to it", async () => {
    const zip = python(`b=io.BytesIO()
with zipfile.ZipFile(b,"w") as z: z.writestr("d/bad","x"*3000000); z.writestr("d/good","y")
sys.stdout.buffer.write(b.getvalue())`);
    const cwd = folderWith({});
    await expect(extractArchive(flipped(new Uint8Array(zip), 2e6), { cwd, keepGoing: true })).rejects.toMatchObject({
      code: "CORRUPT",
    });
    expect(readdirSync(cwd, { recursive: true }).sort()).toEqual(["d", join("d", "good")]);
    const link = python(`t=tarfile.TarInfo("l"); t.type=tarfile.LNKTYPE; t.linkname="f9"
sys.stdout.buffer.write(t.tobuf()+bytes(1024))`);
    const linked = concat(flipped(tar(), 9 * SLOT).subarray(0, 10 * SLOT), link);
    expect(await saved(linked)).toMatchObject({ sound: allBut("f9"), lost: ["l"] });
  });

  it.each(["f0/below", "f0/below/"])("goes past %s, which lies below a file", async (name) => {
    const script = `b=io.BytesIO()
with zipfile.ZipFile(b,"w") as z:
  for name in sys.argv[1:]: z.writestr(name,"")
sys.stdout.buffer.write(b.getvalue())`;
    const cwd = folderWith({});
    const zip = python(script, "f0", name, "last");
    const { damage } = await extractArchive(zip, { cwd, keepGoing: true }).catch((error) => error);
    expect(damage).toMatchObject([{ state: "lost", entry: { index: 1 } }]);
    expect(readdirSync(cwd, { recursive: true }).sort()).toEqual(["f0", "last"]);
  });

  it("keeps the files right that a worker writes after a lost one", () => {
    const cwd = folderWith({
      "a.zip": python(`b=io.BytesIO()
with zipfile.ZipFile(b,"w",zipfile.ZIP_DEFLATED) as z:
  for n in range(900):
    z.writestr("f%d"%n,"x"*900000 if n==500 else "file %d"%n)
  z.getinfo("f500").CRC^=1
sys.stdout.buffer.write(b.getvalue())`),
    });
    const { status } = spawnSync(process.execPath, [command, "extract", "--keep-going", "-T2", "a.zip"], { cwd });
    expect([status, readdirSync(cwd).length, existsSync(join(cwd, "f500"))]).toEqual([1, 900, false]);
    for (let n = 501; n < 900; n++) expect(readFileSync(join(cwd, `f${n}`), "utf8")).toBe(`file ${n}`);
  });

  it("still stops at a limit, and at data that is no archive", async () => {
    for (const limit of [{ maxSpoolSize: 9000 }, { maxEntries: 3 }, { maxOutputSize: 9000 }]) {
      await expect(saved(IN_PARTS.xz(), limit)).rejects.toMatchObject({ code: "OUTPUT_LIMIT" });
    }
    await expect(saved(textBytes(5000))).rejects.toThrow("not an archive");
  });

  it("is --keep-going for the command", () => {
    const cwd = folderWith({});
    writeFileSync(join(cwd, "a.tar"), tar().subarray(0, 8 * SLOT + 900));
    const { status, stderr } = spawnSync(process.execPath, [command, "extract", "--keep-going", "a.tar"], {
      cwd,
    });
    expect(status).toBe(1);
    expect(String(stderr)).toMatch(/f8: Lost: .*8 extracted \(0 unverified\), 1 lost/s);
    expect([existsSync(join(cwd, "f7")), existsSync(join(cwd, "f8"))]).toEqual([true, false]);
  });
});

it.skipIf(!has("python3"))("gives a tar entry's extended attributes, within maxHeaderSize", async () => {
  const archive = python(`with tarfile.open(fileobj=sys.stdout.buffer,mode="w|",format=tarfile.PAX_FORMAT) as t:
  for n in range(40):
    i=tarfile.TarInfo("f%d"%n)
    i.pax_headers={"SCHILY.xattr.user.a-name-of-more-than-32-bytes%3Dé":"a\\0\\n","SCHILY.xattr.user.big":"x"*3000}
    t.addfile(i)
  t.addfile(tarfile.TarInfo("plain"))`);
  const entries = await listArchive(archive);
  expect(entries[0].xattrs["user.a-name-of-more-than-32-bytes=é"]).toEqual(Uint8Array.of(0x61, 0, 10));
  expect(entries.at(-1)).not.toHaveProperty("xattrs");
  await expect(listArchive(archive, { maxHeaderSize: 20_000 })).rejects.toMatchObject({ option: "maxHeaderSize" });
});
