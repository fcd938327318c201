import * as fs from "node:fs";
import { expect, it } from "vitest";
import { has } from "../../../test/support/tools.js";
import { Selection } from "../src/archive/selection.js";
import { workplace } from "./archive-support.js";

const PATTERNS = [
  "*.txt",
  "sub",
  "src/s*",
  "?.txt",
  "src/[a-c]*",
  "src/[!a]*",
  "*/sub/*",
  "*[[:digit:]]",
  "src/a\\*b",
  "s*k",
];

it.skipIf(process.platform !== "linux" || !has("tar"))("chooses and excludes by wildcards as GNU tar does", () => {
  const { at, tool } = workplace();
  for (const name of ["src/a*b", "src/axb", "src/sub/b1", "src/subway"]) fs.writeFileSync(at(name), "");
  const namesOf = (line) => Buffer.from(tool(line)).toString().split("\n").slice(0, -1);
  const all = namesOf("tar cf a.tar src; tar tf a.tar");
  const chosen = (selection) => all.filter((name) => selection.includes({ name }));
  for (const pattern of PATTERNS) {
    expect(chosen(new Selection([], [pattern])), pattern).toEqual(
      namesOf(`tar cf - --exclude '${pattern}' src | tar tf -`),
    );
    // A folder's name in the archive ends in a slash, after which tar lets a star match nothing.
    if (pattern.endsWith("/*")) continue;
    expect(chosen(new Selection([pattern], [])), pattern).toEqual(
      namesOf(`tar tf a.tar --wildcards '${pattern}'; true`),
    );
  }
});

it("takes a name that an entry has for no pattern, where it knows the entries", () => {
  const entries = [{ name: "[id]" }, { name: "i" }];
  expect(entries.filter(new Selection(["[id]"], [], entries).includes)).toEqual([{ name: "[id]" }]);
});
