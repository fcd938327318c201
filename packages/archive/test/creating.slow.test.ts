import * as fs from "node:fs";
import { describe, expect, it } from "vitest";
import { createArchive } from "../../../dist/archive.node.js";
import { textBytes } from "../../../test/support/data.js";
import { has, run } from "../../../test/support/tools.js";
import { workplace } from "./support.js";
import { executable } from "./trees.js";

describe.skipIf(process.platform === "win32" || !has("7zz"))("createArchive", () => {
  const sizes = [100, 600_000, 40_000, 0, 2_000_000, 300_000];
  const entries = sizes.map((size, index) => ({
    name: `f${index}`,
    data: (index % 3 === 2 ? executable : textBytes)(size),
  }));

  it.each([
    { format: "7z", blockSize: 200_000, preset: 1 },
    { format: "7z", solid: false, transform: "bcj2", preset: 4 },
    { format: "zip", method: "lzma", preset: 1 },
    { format: "zip", method: "xz", preset: 1 },
  ])("gives the same bytes on any number of threads, with %j", async (options) => {
    const { at, sh } = workplace({});
    for (const threads of [1, 0])
      await createArchive({ ...options, entries, threads, mtime: 0, file: at(`a${threads}`) });
    sh("cmp a0 a1; 7zz t a0");
  });

  it.each(["a.7z", "a.zip", "a.tar.xz"])("names a file that it may not read, and keeps the old %s", (name) => {
    const { at } = workplace({ "src/a": "a", "src/secret": "secret", [name]: "old" });
    fs.chmodSync(at("."), 0o777);
    fs.chmodSync(at(name), 0o666);
    fs.chmodSync(at("src/secret"), 0);
    // Root may read anything. The first call loads all code, which the other user may have no right to.
    const script = `
      import { createArchive } from "${new URL("../../../dist/archive.node.js", import.meta.url)}";
      await createArchive({ format: "${name.slice(2)}", files: ["src/a"] });
      if (process.getuid() === 0) process.setuid(65534);
      await createArchive({ file: "${name}", files: ["src"] }).catch((error) => console.log(error.message));`;
    const printed = run(process.execPath, ["--input-type=module", "--eval", script], undefined, { cwd: at(".") });
    expect(String(Buffer.from(printed))).toMatch(/^EACCES: .*src\/secret/);
    expect([fs.readdirSync(at(".")).sort(), fs.readFileSync(at(name), "utf8")]).toEqual([[name, "src"], "old"]);
  });

  it("extraction names the user's file where it may not replace one", () => {
    const { at, sh } = workplace({ "closed/f": "old" });
    sh("tar -cf a.tar closed/f; chmod 777 .; chmod 555 closed");
    const script = `
      import { extractArchive } from "${new URL("../../../dist/archive.node.js", import.meta.url)}";
      await extractArchive("a.tar", { cwd: "first" });
      if (process.getuid() === 0) process.setuid(65534);
      await extractArchive("a.tar", { overwrite: true }).catch((error) => console.log(error.message));`;
    const printed = run(process.execPath, ["--input-type=module", "--eval", script], undefined, { cwd: at(".") });
    fs.chmodSync(at("closed"), 0o755);
    expect(String(Buffer.from(printed))).toMatch(/^EACCES: [^.]*closed\/f'\n$/);
  });

  it("packs over 10,000 files from disk as tar sees them, and gives each entry", async () => {
    const { at, sh } = workplace(
      Object.fromEntries(Array.from({ length: 10_000 }, (_, n) => [`src/${n % 7}/d/${n}`, `${n}`])),
    );
    sh(
      "ln src/0/d/0 src/hard; ln -s hard src/soft; echo x > src/0/e; chmod 600 src/0/e; find src -exec touch -hd @1000000000 {} +",
    );
    const options = { cwd: at("."), files: ["src"], preset: 0 };
    const result = await createArchive({ ...options, file: at("a.tar.xz") });
    sh("tar -dJf a.tar.xz");
    const names = String(Buffer.from(sh("tar -tJf a.tar.xz")))
      .trim()
      .split("\n");
    expect([names.length, result.entries.map(({ name }) => name)]).toEqual([10_018, names]);
    expect(result.uncompressedSize).toBe(result.entries.reduce((sum, { size }) => sum + size, 0));
    expect(result.entries.slice(-2).map(({ type }) => type)).toEqual(["link", "symlink"]);

    const extra = [{ name: "note", data: "hi" }];
    const { entries } = await createArchive({ ...options, file: at("a.7z"), entries: extra, mtime: 5 });
    expect([entries.length, new Set(entries.map(({ mtime }) => Number(mtime)))]).toEqual([10_019, new Set([5000])]);
    sh("7zz x -oout a.7z; diff -r src out/src");
  });

  it("writes a ZIP archive with more entries than 16 bits can count", async () => {
    const { at, sh } = workplace({});
    await createArchive({
      file: at("a.zip"),
      entries: Array.from({ length: 65_536 }, (_, index) => ({ name: String(index) })),
    });
    expect(Buffer.from(sh("7zz t a.zip")).toString()).toContain("Files: 65536");
  });
});
