import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, it } from "vitest";
import { SHARES } from "../fuzz/src/harness/job.js";
import { fuzz } from "../fuzz/src/harness/supervisor.js";
import { DIFFERENCES } from "../fuzz/src/judge/differences.js";
import { root } from "./support/product.js";
import { has } from "./support/tools.js";

it("finds no fault in a short run of the fuzzer", async () => {
  const targets = Object.keys(SHARES).filter((name) => name !== "threads");
  const failures = [];
  const onFailure = ({ target, index, message }) => failures.push(`${target} ${index}: ${message}`);
  const tally = await fuzz({ seed: 1, targets, from: 0, cases: 656, commandsEvery: 200, onFailure });
  expect(failures).toEqual([]);
  for (const target of targets) expect(tally[target].accepted, target).toBeGreaterThan(0);
  expect(tally.xz["refused: CORRUPT"]).toBeGreaterThan(0);
  if (has("python3", "xz")) expect(tally.xz["compared: liblzma"]).toBe(tally.xz.cases);
});

it("gives the reason for each difference that the fuzzer lets pass", () => {
  const readme = readFileSync(join(root, "fuzz", "README.md"), "utf8");
  expect(Object.keys(DIFFERENCES).filter((name) => !readme.includes(`| \`${name}\``))).toEqual([]);
});
