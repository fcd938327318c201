// `npx jiti scripts/record-release.ts <checkout>` makes the files and the record again.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, it } from "vitest";
import { root } from "./support/product.js";
import { run } from "./support/tools.js";

const folder = join(root, "test", "released");
const record = JSON.parse(readFileSync(join(folder, "record.json"), "utf8"));
const node = (...args) => JSON.parse(new TextDecoder().decode(run(process.execPath, args, undefined, { cwd: root })));

it("a program written for version 0.1.0 gives what it gave then, from the files that it stored then", () => {
  expect(node(join(folder, "program.js"), "read", join(folder, "files"))).toEqual(record.output);
});

it("every entry of version 0.1.0 still exports every name", () => {
  const script = `const names = {};
    for (const entry of ${JSON.stringify(Object.keys(record.exports))}) names[entry] = Object.keys(await import(entry));
    console.log(JSON.stringify(names));`;
  const now = node("--input-type=module", "--eval", script);
  const lost = Object.entries(record.exports).flatMap(([entry, names]) =>
    names.split(" ").flatMap((name) => (name === "" || now[entry].includes(name) ? [] : `${name} of ${entry}`)),
  );
  expect(Object.keys(now).length).toBeGreaterThan(20);
  expect(lost).toEqual([]);
});
