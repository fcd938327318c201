import * as fs from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { checked } from "@xzkit/core/archive-fields";
import { extractOptionFields, writeWholeFile } from "@xzkit/node/archive";
import { describe, expect, it, onTestFinished, vi } from "vitest";
import * as z from "zod/mini";
import { nameFault } from "../../archive/src/node/extractor/names.js";
import { file, folder, hardLink, site, symlink, treeOf } from "./archive-support.js";

const isWindows = process.platform === "win32";
const THEN = new Date("2001-02-03T04:05:06Z");

/** The error of an extraction, which must have changed nothing in or around the destination. */
async function refusal(items, options = {}, place = site()) {
  const before = treeOf(place.top);
  const error = await place.extract([file("first/one"), ...items], options).then(
    () => expect.unreachable("the archive was extracted"),
    (reason) => reason,
  );
  expect(treeOf(place.top)).toEqual(before);
  return `${error.code} ${error.message}`;
}

describe.skipIf(isWindows)("ordinary archives", () => {
  it("get their files, folders and links", async () => {
    const { extract, tree, at } = site();
    const items = [
      folder("./"),
      symlink("./bin/x", "../lib/x"),
      file("./lib//x", "code"),
      file("empty", ""),
      folder("void/"),
      hardLink("lib/y", "./lib/x"),
      symlink("dangling", "no/such"),
      symlink("detour", "lib/../bin/x"),
      symlink("lib/top", ".."),
      { name: "as-content", type: "symlink", size: 5, text: "lib/x" },
      file("unit\\x2dname", "kept"),
      file("..dots..", "é", { size: 2 }),
    ];
    expect(await extract(items)).toEqual(items);
    expect(tree()).toEqual({
      bin: "/",
      "bin/x": "-> ../lib/x",
      lib: "/",
      "lib/x": "code",
      "lib/y": "code",
      "lib/top": "-> ..",
      empty: "",
      void: "/",
      dangling: "-> no/such",
      detour: "-> lib/../bin/x",
      "as-content": "-> lib/x",
      "unit\\x2dname": "kept",
      "..dots..": "é",
    });
    expect(fs.statSync(at("lib/y"))).toMatchObject({ ino: fs.statSync(at("lib/x")).ino, nlink: 2 });
  });

  it("may name a path twice: the later entry counts, and a hard link keeps what it was made to", async () => {
    const { extract, tree } = site();
    await extract([
      ...[file("a", "old"), hardLink("b", "a"), file("a", "new"), hardLink("a", "a")],
      ...[symlink("c", "../outside/secret"), file("c", "plain")],
      ...[file("d"), folder("d"), file("d/e", "in"), folder("d"), folder("f"), file("f", "was a folder")],
    ]);
    expect(tree()).toEqual({ a: "new", b: "old", c: "plain", d: "/", "d/e": "in", f: "was a folder" });
  });

  it("are filtered by their own names, and stripped along with the targets of hard links", async () => {
    const { extract, tree } = site();
    const items = [folder("./"), folder("./p/"), file("./p/a", "A"), hardLink("./p/q/b", "./p/a"), file("./top")];
    const taken = await extract([...items, file("../bad")], { strip: 2, filter: ({ name }) => name !== "../bad" });
    expect(taken).toEqual([items[2], items[3]]);
    expect(tree()).toEqual({ a: "A", q: "/", "q/b": "A" });
  });

  it("lose their devices, with a notice", async () => {
    const { extract, tree } = site();
    const [device, onSkip] = [{ name: "dev/null", type: "other", size: 0 }, vi.fn()];
    expect(await extract([device], { onSkip })).toEqual([]);
    expect(onSkip.mock.calls).toEqual([[device]]);
    expect(tree()).toEqual({});
  });

  it("go into a destination that is missing, a URL or a symbolic link", async () => {
    const { extract, at, tree } = site();
    await extract([file("a")], { cwd: pathToFileURL(at("new/deep")) });
    fs.symlinkSync("new/deep", at("link"));
    await extract([file("b")], { cwd: at("link") });
    expect(tree()).toEqual({ new: "/", "new/deep": "/", "new/deep/a": "a", "new/deep/b": "b", link: "-> new/deep" });
  });
});

describe.skipIf(isWindows)("attributes", () => {
  const items = [
    folder(".", { mode: 0o707, mtime: THEN }),
    folder("sealed", { mode: 0o1577, mtime: THEN }),
    file("sealed/tool", "x", { mode: 0o6777, mtime: THEN, uid: 1234, gid: 4321 }),
    symlink("sealed/link", "tool", { mtime: new Date(-5000), uid: 77 }),
    file("implied/plain"),
  ];
  async function extracted(options) {
    const place = site();
    const umask = process.umask(0o027);
    await place.extract(items, options).finally(() => process.umask(umask));
    onTestFinished(() => fs.chmodSync(place.at("sealed"), 0o700));
    const stats = (name) => fs.lstatSync(place.at(name));
    return { ...place, stats, modes: ["sealed", "sealed/tool", "implied", "implied/plain"].map(place.mode) };
  }

  it("follow the umask, drop the special bits and keep the times, also of full and read-only folders", async () => {
    const { modes, stats, mode } = await extracted({});
    expect(modes).toEqual([0o550, 0o750, 0o750, 0o640]);
    expect([stats("sealed").mtime, stats("sealed/tool").mtime]).toEqual([THEN, THEN]);
    expect(stats("sealed/link").mtimeMs).toBe(-5000);
    expect(stats("sealed/tool").uid).toBe(process.getuid());
    expect(mode(".")).toBe(mode("../outside"));
    expect(stats(".").mtime).not.toEqual(THEN);
  });

  it("follow modeMask in place of the umask, and keepTimes", async () => {
    const { modes, stats } = await extracted({ modeMask: 0o002, keepTimes: false });
    expect(modes).toEqual([0o575, 0o775, 0o775, 0o664]);
    expect(stats("sealed/tool").mtime.getFullYear()).toBeGreaterThan(2020);
  });

  it.skipIf(process.getuid?.() !== 0)("include the owner on request, of a link and not its target", async () => {
    const { stats } = await extracted({ preserveOwner: true });
    expect(stats("sealed/tool")).toMatchObject({ uid: 1234, gid: 4321 });
    expect(stats("sealed/link")).toMatchObject({ uid: 77, gid: process.getgid() });
  });
});

describe.skipIf(isWindows)("escapes", () => {
  it.each(["../up", "a/../../up", "a/..", "..\\up", "a\\..\\..\\up", "C:\\x", "c:x", "\\x", "a\0b", "", "."])(
    "by the name %j are refused",
    async (name) => expect(await refusal([file(name)])).toMatch(/^UNSAFE_PATH The entry "/),
  );

  it("by an absolute name are refused, whatever is stripped", async () => {
    const place = site();
    expect(await refusal([file(join(place.outside, "new"))], { strip: 1 }, place)).toMatch(/^UNSAFE_PATH .*absolute/);
    expect(nameFault("\\\\server\\share\\x")).toMatch(/absolute/);
  });

  it.each([
    ["directly", [symlink("l", "../outside")]],
    ["from a folder", [symlink("a/l", "../../outside")]],
    ["by backslashes", [symlink("l", "..\\outside")]],
    ["by a drive", [symlink("l", "C:/x")]],
    ["through another link", [symlink("a/up", ".."), symlink("l", "a/up/..")]],
    ["through a later link", [folder("here"), symlink("l", "here/.."), symlink("here", ".")]],
    ["through another spelling of a link", [symlink("here", "."), symlink("l", "HERE/..")]],
    ["once a hard link has moved it", [symlink("a/l", ".."), hardLink("l", "a/l")]],
    ["in its content", [{ name: "l", type: "symlink", size: 2, text: ".." }]],
  ])("by a symbolic link that points out %s are refused", async (_, items) => {
    expect(await refusal(items)).toMatch(/^UNSAFE_PATH .*may lie outside .*outsideLinks/);
  });

  it("do not happen when links that point out are kept", async () => {
    const place = site();
    const [link, options] = [symlink("l", place.outside), { outsideLinks: "keep", overwrite: true }];
    expect(await refusal([link, file("l/new")], options, place)).toMatch(/^UNSAFE_PATH .*through the symbolic link/);
    expect(await refusal([file("l/new"), link], options, place)).toMatch(/^UNSAFE_PATH .*replace a folder/);
    expect(await refusal([link, hardLink("h", "l/secret")], options, place)).toMatch(/^UNSAFE_PATH .*hard link/);
    await place.extract([link], options);
    expect(place.tree()).toEqual({ l: `-> ${place.outside}` });
    expect(await refusal([file("l/new")], options, place)).toMatch(/^UNSAFE_PATH .*existing symbolic link/);
    expect(await refusal([folder("l")], options, place)).toMatch(/^UNSAFE_PATH .*existing symbolic link/);
  });

  it("through a link that appears during the work are refused", async () => {
    const { extract, at, outside, tree } = site();
    const items = [file("d/new"), () => fs.symlinkSync(outside, at("d"))];
    await expect(extract(items, { overwrite: true })).rejects.toMatchObject({ code: "UNSAFE_PATH" });
    expect([tree(), treeOf(outside)]).toEqual([{ d: `-> ${outside}` }, { secret: "secret" }]);
  });

  it("by a hard link to anything but an extracted file are refused", async () => {
    const place = site();
    fs.writeFileSync(place.at("mine"), "mine");
    for (const target of ["../outside/secret", join(place.outside, "secret"), "mine", "first", "later"]) {
      expect(await refusal([hardLink("h", target), file("later")], {}, place)).toMatch(/^UNSAFE_PATH .*hard link/);
    }
    const filter = ({ name }) => name === "h";
    expect(await refusal([hardLink("h", "first/one")], { filter })).toMatch(/select that entry too/);
  });
});

it("refuses the names that Windows reserves, there only", () => {
  for (const name of ["CON", "a/nul.txt", "a\\com1 .x", "LPT¹", "file:stream", "a./b", "a/.. ", "wh?t", "a\x01"]) {
    expect([nameFault(name, true), nameFault(name, false)]).toEqual(["has a name that Windows reserves", undefined]);
  }
  for (const name of ["./console", "com10", ".nul", "a.b\\c", "😀"]) expect(nameFault(name, true)).toBeUndefined();
});

describe.skipIf(isWindows)("what exists already", () => {
  it("is kept without overwrite, and refused before the rest of the archive is read", async () => {
    const [place, rest] = [site(), vi.fn()];
    fs.writeFileSync(place.at("a"), "mine");
    fs.symlinkSync("nowhere", place.at("b"));
    for (const entry of [file("a"), file("a/x"), symlink("a", "x"), file("b")]) {
      expect(await refusal([entry, rest], {}, place)).toMatch(/^EEXIST .*overwrite/);
    }
    expect(rest).not.toHaveBeenCalled();
  });

  it("is kept even if it appears during the work", async () => {
    const { extract, at, tree } = site();
    const items = [file("d/x"), file("a"), () => fs.writeFileSync(at("a"), "mine")];
    await expect(extract(items)).rejects.toMatchObject({ code: "EEXIST" });
    expect(tree()).toEqual({ a: "mine" });
  });

  it("is replaced with overwrite and not written to, while folders stay as they are", async () => {
    const { extract, at, tree, outside, mode } = site();
    fs.linkSync(join(outside, "secret"), at("hard"));
    fs.symlinkSync(join(outside, "secret"), at("soft"));
    fs.writeFileSync(at("plain"), "");
    fs.mkdirSync(at("d"), 0o700);
    await extract([file("hard"), file("soft"), file("plain/x"), folder("d", { mode: 0o755 })], { overwrite: true });
    expect(tree()).toEqual({ hard: "hard", soft: "soft", plain: "/", "plain/x": "plain/x", d: "/" });
    expect([treeOf(outside), mode("d")]).toEqual([{ secret: "secret" }, 0o700]);
    await expect(extract([file("d")], { overwrite: true })).rejects.toMatchObject({ code: "EISDIR" });
  });

  it("is put back if a later name cannot be made", async () => {
    const place = site();
    fs.writeFileSync(place.at("a"), "mine");
    const items = [file("a"), symlink(`first/${"n".repeat(300)}`, "one")];
    expect(await refusal(items, { overwrite: true }, place)).toMatch(/^ENAMETOOLONG/);
  });
});

describe("a failure leaves nothing", () => {
  it("when the check at the end fails, not even the destination", async () => {
    const place = site();
    const failCheck = () => {
      expect(fs.readdirSync(place.at("new/deep"))).toEqual([expect.stringMatching(/^\.xzkit-/)]);
      throw Object.assign(new Error("at the end"), { code: "CHECK" });
    };
    expect(await refusal([failCheck], { cwd: place.at("new/deep") }, place)).toBe("CHECK at the end");
  });

  it("on an abort, which a timer can bring about in the midst of the work", async () => {
    const controller = new AbortController();
    const abortSoon = () => setTimeout(() => controller.abort(new Error("enough")));
    const many = Array.from({ length: 50_000 }, (_, index) => file(`f${index}`));
    expect(await refusal([abortSoon, ...many], { signal: controller.signal })).toMatch(/enough/);
  });

  it.each([
    [/^TRUNCATED .*after 3 of 4 bytes/, [file("a", "abc", { size: 4 })], {}],
    [/^CORRUPT .*longer than its 2 bytes/, [file("a", "abc", { size: 2 })], {}],
    [/^CORRUPT .*which is a file/, [file("first/one/x")], {}],
    [/^CORRUPT .*no target/, [symlink("l", "")], {}],
    [/^UNSAFE_PATH .*target that is longer/, [{ name: "l", type: "symlink", size: 2 ** 32 }], {}],
    [/^UNSAFE_PATH .*longer than 4096/, [file("a/".repeat(3000))], {}],
    [/^UNSAFE_PATH .*"\.\.\/\\u001b\[2J"/, [file("../\x1b[2J")], {}],
    [/^OUTPUT_LIMIT .*64 GiB/, [file("a", "", { size: 2 ** 36 })], {}],
    [/^OUTPUT_LIMIT .*maxOutputSize/, [file("a", "12")], { maxOutputSize: 10 }],
    [/^OUTPUT_LIMIT .*maxEntries/, [file("a")], { maxEntries: 1, filter: () => false }],
  ])("with %s", async (expected, items, options) => expect(await refusal(items, options)).toMatch(expected));
});

it("gives archive formats the fields to check its options with", () => {
  const check = (options) => checked(z.strictObject(extractOptionFields()), options, "extract");
  const good = { cwd: "out", strip: 1, maxEntries: Infinity, modeMask: 0o22, signal: AbortSignal.abort() };
  expect(check(good)).toEqual(good);
  for (const bad of [{ strip: -1 }, { cwd: 1 }, { modeMask: "022" }, { outsideLinks: true }, { signal: {} }]) {
    expect(() => check(bad)).toThrow(`options.${Object.keys(bad)[0]}: expected`);
  }
});

it("writes a whole file or none, and can spare one that appears meanwhile", async () => {
  const { at, tree } = site();
  async function* content(text, atEnd = () => {}) {
    yield Buffer.from(text);
    atEnd();
  }
  const rival = content("late", () => fs.writeFileSync(at("a"), "rival"));
  await expect(writeWholeFile(at("a"), rival, { overwrite: false })).rejects.toMatchObject({ code: "EEXIST" });
  const broken = content("half", () => JSON.parse("{"));
  await expect(writeWholeFile(at("a"), broken)).rejects.toThrow(SyntaxError);
  expect(tree()).toEqual({ a: "rival" });
  await writeWholeFile(at("a"), content("new"));
  await writeWholeFile(at("b"), content("b"), { overwrite: false });
  expect(tree()).toEqual({ a: "new", b: "b" });
});
