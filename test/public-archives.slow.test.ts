import { isUtf8 } from "node:buffer";
import { spawnSync } from "node:child_process";
import { createHash } from "node:crypto";
import { chmodSync, existsSync, lstatSync, readdirSync, readFileSync, readlinkSync, statSync } from "node:fs";
import { join } from "node:path";
import { isDeepStrictEqual } from "node:util";
import { describe, expect, it } from "vitest";
import { extractArchive } from "xzkit/archive";
import { has, run, scratchFolder } from "./support/tools.js";

// Other projects' archives, with a table of what the reference tools make of each. CONTRIBUTING.md has its columns.
const FOLDER = process.env.PUBLIC_ARCHIVES ?? "";
const TABLE = join(FOLDER, "expected.tsv");
const isThere = FOLDER !== "" && existsSync(TABLE);
const rows = isThere
  ? readFileSync(TABLE, "utf8")
      .trim()
      .split("\n")
      .slice(1)
      .map((line) => line.split("\t"))
  : [];

const sha256 = (data) => createHash("sha256").update(data).digest("hex");

/** Each item below a folder, with a function to read it. A name has one character for each byte, as it need not be UTF-8. */
function itemsBelow(folder, prefix = "") {
  chmodSync(folder, 0o700);
  return readdirSync(folder, "buffer").flatMap((bytes) => {
    const path = Buffer.concat([Buffer.from(folder), Buffer.from("/"), bytes]);
    const item = { name: prefix + bytes.toString("latin1"), path, stats: lstatSync(path) };
    return item.stats.isDirectory() ? [item, ...itemsBelow(path, `${item.name}/`)] : [item];
  });
}

function hashOf({ path }) {
  chmodSync(path, 0o600);
  return sha256(readFileSync(path));
}

/** The tools run under our umask, as they do for a user who is not root. */
const COMMANDS = {
  tar: (file) => ["--no-same-permissions", "--no-same-owner", "-xf", file],
  bsdtar: (file, password) => [
    "--no-same-permissions",
    "--no-same-owner",
    "--no-acls",
    "--no-xattrs",
    "--no-fflags",
    "--passphrase",
    password || "-",
    "-xf",
    file,
  ],
  "7zz": (file, password) => ["x", "-y", `-p${password}`, file],
  ar: (file) => ["xo", file],
};

const PYTHON_NAMES = [
  "python3",
  "-c",
  "import sys, zipfile; print(*zipfile.ZipFile(sys.argv[1]).namelist(), sep='\\n')",
];

/**
 * ZIP archives from Windows for which no one tool gives both the names and the exact times. Outside Windows, 7-Zip leaves
 * code page 437 and backslashes as they are, and bsdtar passes over the times of NTFS. So another tool lists the names.
 */
const NAMED_BY = {
  "libarchive/test_read_format_zip_7075_utf8_paths.zip": ["unzip", "-Z1"],
  "libarchive/test_read_format_zip_filename_cp932.zip": PYTHON_NAMES,
  "commons-compress/utf8-7zip-test.zip": PYTHON_NAMES,
  "commons-compress/test-winzip.zip": ["bsdtar", "-tf"],
};

const env = { ...process.env, LC_ALL: "C.UTF-8" };

/** The type, mode and time of each name. */
function describeTree(folder, isTimeless) {
  const describeItem = ({ path, stats }) => {
    const time = isTimeless(stats.mtimeMs) ? "no time" : Math.floor(stats.mtimeMs);
    if (stats.isSymbolicLink()) return `link to ${readlinkSync(path, "latin1")}, ${time}`;
    return `${stats.isFile() ? "file" : "folder"} ${(stats.mode & 0o777 & ~process.umask()).toString(8)}, ${time}`;
  };
  // Pipes and devices are never made.
  const items = itemsBelow(folder).filter(
    ({ stats }) => stats.isFile() || stats.isDirectory() || stats.isSymbolicLink(),
  );
  return Object.fromEntries(items.map((item) => [item.name, describeItem(item)]));
}

function treeBy(tool, file, password, isTimeless) {
  const cwd = scratchFolder();
  spawnSync(tool, COMMANDS[tool](file, password), { cwd, env, stdio: "ignore" });
  return describeTree(cwd, isTimeless);
}

describe.skipIf(!isThere)("other projects' archives, where PUBLIC_ARCHIVES names their folder", () => {
  it("are listed", () => expect(rows.length).toBeGreaterThan(0));

  it.each(rows)("%s gives the files of the reference tool", async (file, password, _reference, count, digest) => {
    const cwd = scratchFolder();
    await extractArchive(join(FOLDER, file), { cwd, password: password || undefined, outsideLinks: "skip" });
    const files = itemsBelow(cwd).filter(({ stats }) => stats.isFile());
    const hashes = files.map(hashOf).sort();
    expect(hashes.length).toBe(Number(count));
    // No reference tool has the method of an archive without a digest, so its own CRCs are the judge.
    if (digest !== "-") expect(sha256(hashes.join("\n")).slice(0, 16)).toBe(digest);
  });

  it
    .skipIf(!isThere || !has(...Object.keys(COMMANDS), "unzip", "python3"))
    .each(rows.filter((row) => row[2] !== "CRCs"))(
    "%s gives the names, types, modes and times of a reference tool",
    async (name, password, reference) => {
      const [file, cwd, start] = [join(FOLDER, name), scratchFolder(), Date.now() - 1000];
      // An entry without a time gets that of the extraction, and from 7-Zip that of the archive's file.
      const isTimeless = (time) => (time >= start && time <= Date.now() + 1000) || time === statSync(file).mtimeMs;
      await extractArchive(file, { cwd, password: password || undefined, outsideLinks: "keep" });
      const ours = describeTree(cwd, isTimeless);
      const theirs = (tool) => treeBy(tool, file, password, isTimeless);
      if (name in NAMED_BY) {
        const [tool, ...args] = NAMED_BY[name];
        const listed = Buffer.from(run(tool, [...args, file], undefined, { env })).toString("latin1");
        // unzip turns code page 437 into Latin-1.
        const asUtf8 = (line) => (isUtf8(Buffer.from(line, "latin1")) ? line : Buffer.from(line).toString("latin1"));
        const names = listed.split("\n").filter((line) => /[^/]$/.test(line));
        const files = Object.keys(ours).filter((each) => ours[each].startsWith("file"));
        expect(files.sort()).toEqual(names.map(asUtf8).sort());
        expect(Object.values(ours).sort()).toEqual(Object.values(theirs("7zz")).sort());
      } else {
        // The tools differ among themselves, so one that agrees is enough.
        const tools = reference.split(",");
        if (!tools.some((tool) => isDeepStrictEqual(theirs(tool), ours))) expect(ours).toEqual(theirs(tools[0]));
      }
    },
  );
});
