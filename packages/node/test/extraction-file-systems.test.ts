import * as fs from "node:fs";
import { beforeEach, describe, expect, it, vi } from "vitest";
import { file, folder, hardLink, site, symlink, treeOf } from "./archive-support.js";

// File systems that a test cannot mount are played by the real one, with these quirks laid over it.
const quirks = vi.hoisted(() => ({}));
vi.mock("node:fs", async (importOriginal) => {
  const real = await importOriginal();
  const fold = (arg) =>
    quirks.ignoresCase && typeof arg === "string"
      ? arg.replace(/(?<=\/cwd\/)(?!\.xzkit-).*/, (s) => s.toLowerCase())
      : arg;
  const wrap =
    (name) =>
    (...args) => {
      const code = quirks[name]?.(...args);
      if (code) throw Object.assign(new Error(code), { code });
      return real[name](...args.map(fold));
    };
  const calls = Object.keys(real).filter((name) => name.endsWith("Sync"));
  return { ...real, ...Object.fromEntries(calls.map((name) => [name, wrap(name)])) };
});

beforeEach(() => {
  for (const name of Object.keys(quirks)) delete quirks[name];
});

describe.skipIf(process.platform === "win32")("extraction", () => {
  it("copies into another mount, with attributes and hard links", async () => {
    const { extract, at, tree, mode } = site();
    quirks.linkSync = (from, to) => from.includes("/mount/") !== to.includes("/mount/") && "EXDEV";
    quirks.renameSync = quirks.linkSync;
    fs.mkdirSync(at("mount"));
    fs.writeFileSync(at("mount/a"), "old");
    const mtime = new Date("2001-02-03");
    await extract([file("mount/a", "new", { mode: 0o500, mtime }), hardLink("mount/b", "mount/a")], {
      overwrite: true,
    });
    expect(tree()).toEqual({ mount: "/", "mount/a": "new", "mount/b": "new" });
    expect(fs.statSync(at("mount/b"))).toMatchObject({ nlink: 2, mtimeMs: mtime.getTime() });
    expect(mode("mount/a")).toBe(0o500);
  });

  it("needs no hard links, and still spares a file that appears meanwhile", async () => {
    const { extract, at, tree } = site();
    quirks.linkSync = () => "EPERM";
    await extract([file("a")]);
    await extract([file("a", "new")], { overwrite: true });
    const late = () => fs.writeFileSync(at("b"), "mine");
    await expect(extract([file("b"), late])).rejects.toMatchObject({ code: "EEXIST" });
    expect(tree()).toEqual({ a: "new", b: "mine" });
  });

  it("names the way to skip symbolic links where they cannot be made, as on Windows without that right", async () => {
    const { extract, tree } = site();
    quirks.symlinkSync = () => "EPERM";
    const entries = [file("a"), symlink("link", "a")];
    await expect(extract(entries)).rejects.toMatchObject({
      code: "EPERM",
      message: expect.stringMatching(/"link" cannot be made here; symlinks: "skip"/),
    });
    expect(tree()).toEqual({});
    await extract(entries, { symlinks: "skip" });
    expect(tree()).toEqual({ a: "a" });
  });

  it("leaves nothing when the disk is full", async () => {
    const { extract, tree } = site();
    let writes = 0;
    quirks.writeSync = () => ++writes > 3 && "ENOSPC";
    await expect(extract([file("one"), file("two")])).rejects.toMatchObject({ code: "ENOSPC" });
    expect(tree()).toEqual({});
  });

  it("writes through no link that has another spelling, and loses no file to one in silence", async () => {
    const { extract, outside, tree } = site();
    quirks.ignoresCase = true;
    const options = { outsideLinks: "keep", overwrite: true };
    await expect(extract([symlink("D", outside), file("d/new")], options)).rejects.toMatchObject({ code: "EISDIR" });
    await expect(extract([file("A"), file("a")])).rejects.toMatchObject({ code: "EEXIST" });
    expect([tree(), treeOf(outside)]).toEqual([{}, { secret: "secret" }]);
    await extract([folder("D"), file("D/x"), file("d/y")]);
    expect(tree()).toEqual({ d: "/", "d/x": "D/x", "d/y": "d/y" });
  });
});
