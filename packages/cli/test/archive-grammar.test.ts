import { readFileSync } from "node:fs";
import { expect, it } from "vitest";
import { detailLine } from "../src/archive/entry-line.js";
import { FLAG_GROUPS } from "../src/archive/flags.js";
import { parseInvocation } from "../src/archive/parse.js";
import { Selection } from "../src/archive/selection.js";

const parse = (line) => parseInvocation(line.split(" ").filter(Boolean));

it("takes flags anywhere, abbreviated and clustered, and the archive as an operand or by -f", () => {
  expect(parse("-C out extract a.7z --strip 2 x --max-out=1GiB --max-entries max --mode-mask 027 -- -y")).toMatchObject(
    {
      command: "extract",
      archive: "a.7z",
      names: ["x", "-y"],
      settings: { cwd: "out", strip: 2, maxOutputSize: 2 ** 30, maxEntries: Infinity, modeMask: 0o27 },
    },
  );
  expect(parse("create -9eT2 -vf - x")).toMatchObject({
    archive: "-",
    names: ["x"],
    settings: { level: 9, extreme: true, threads: 2 },
  });
  expect([parse("extract --help --nonsense"), parse("-V")]).toEqual(["help", "version"]);
});

it.each([
  ["", "Expected create, list or extract"],
  ["unpack a", "not 'unpack'"],
  ["list", "the name of an archive"],
  ["create a", "the files to pack"],
  ["extract a -9", "'-9' does not go with extract"],
  ["create a b --strip=1", "'--strip-components' does not go with create"],
  ["create a -C x b -C y c", "only one folder"],
  ["extract a --mode-mask=8", "octal"],
])("explains the mistake in %j", (line, words) => expect(parse(line).message).toContain(words));

it.each([
  [["create", "a", ""], "A name is empty"],
  [["extract", "a", ""], "A name is empty"],
  [["create", "a", "b", "--exclude", ""], "--exclude: expected a name"],
  [["extract", "a", "-C", ""], "-C: expected a name"],
])("refuses the empty name in %j", (args, words) => expect(parseInvocation(args).message).toContain(words));

it("takes a memory limit of 0 for none, as xzkit does, and max for a count that the library accepts", () => {
  const { settings } = parse("extract a --memlimit 1MiB --memlimit 0 --strip max");
  expect([settings.memlimit, settings.strip]).toEqual([undefined, Number.MAX_SAFE_INTEGER]);
});

it("chooses entries by whole parts of their names, and knows which names found none", () => {
  const selection = new Selection(["./src/", "a.txt", "absent"], ["src/tmp"]);
  const names = ["src/", "./src/a", "src/tmp/b", "src/tmpl", "src2/a", "a.txt", "b/a.txt"];
  expect(names.filter((name) => selection.includes({ name }))).toEqual(["src/", "./src/a", "src/tmpl", "a.txt"]);
  expect(selection.missing).toEqual(["absent"]);
});

it("describes an entry with its control characters written out", () => {
  const mtime = new Date(2001, 1, 3, 4, 5);
  const link = { name: "a\n\x1b[2J", type: "symlink", size: 0, mode: 0o754, mtime, linkname: "\x07" };
  expect(detailLine(link)).toBe("lrwxr-xr--            0 2001-02-03 04:05 a\\u000a\\u001b[2J -> \\u0007");
  expect(detailLine({ name: "d", type: "directory", size: 0 })).toBe("d?????????            0 ????-??-?? ??:?? d/");
});

it("has every flag in docs/cli.md", () => {
  const page = readFileSync(new URL("../../../docs/cli.md", import.meta.url), "utf8").split("## xzkit-archive")[1];
  const names = Object.values(FLAG_GROUPS).flatMap((flags) => flags.flatMap((flag) => (flag.help ? flag.names : [])));
  expect(names.filter((name) => !new RegExp(`\`${name}[\`=]`).test(page))).toEqual([]);
});
