import { createHash } from "node:crypto";
import { chmodSync, existsSync, lstatSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { extractArchive } from "xzkit/archive";
import { scratchFolder } from "./support/tools.js";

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

/** By bytes, since names need not be UTF-8. */
function hashesBelow(folder) {
  chmodSync(folder, 0o700);
  return readdirSync(folder, "buffer").flatMap((name) => {
    const path = Buffer.concat([folder, Buffer.from("/"), name]);
    const stats = lstatSync(path);
    if (stats.isDirectory()) return hashesBelow(path);
    if (!stats.isFile()) return [];
    chmodSync(path, 0o600);
    return [sha256(readFileSync(path))];
  });
}

describe.skipIf(!isThere)("other projects' archives, where PUBLIC_ARCHIVES names their folder", () => {
  it("are listed", () => expect(rows.length).toBeGreaterThan(0));

  it.each(rows)("%s gives the files of the reference tool", async (file, password, _reference, count, digest) => {
    const cwd = scratchFolder();
    await extractArchive(join(FOLDER, file), { cwd, password: password || undefined, outsideLinks: "skip" });
    const hashes = hashesBelow(Buffer.from(cwd)).sort();
    expect(hashes.length).toBe(Number(count));
    // No reference tool has the method of an archive without a digest, so its own CRCs are the judge.
    if (digest !== "-") expect(sha256(hashes.join("\n")).slice(0, 16)).toBe(digest);
  });
});
