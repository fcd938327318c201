import { execFile } from "node:child_process";
import { lstatSync, mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { delimiter, dirname, join } from "node:path";
import { describe, it } from "vitest";
import { textBytes } from "../../../test/support/data.js";
import { cliPath } from "../../../test/support/product.js";
import { has, run } from "../../../test/support/tools.js";
import { newXz } from "../../../test/support/versions.js";
import { INVOCATIONS, NEWER_INVOCATIONS } from "./invocations.js";
import { CLEAN_ENV } from "./support.js";

const FILES = { a: textBytes(3000, 1), b: textBytes(100, 2) };

/** Bytes as xz decodes them, since two encoders need not agree on the compressed form. */
function meaningOf(bytes, reference) {
  const text = bytes.toString("latin1");
  const format = text.startsWith("\xfd7zXZ") ? "xz" : bytes[1] === 0 && "lzma";
  try {
    return format ? `${format} ${Buffer.from(run(reference, ["-dc"], bytes)).toString("latin1")}` : `plain ${text}`;
  } catch {
    return `plain ${text}`;
  }
}

async function outcome(folder, script, command, reference) {
  mkdirSync(folder);
  for (const [name, content] of Object.entries(FILES)) writeFileSync(join(folder, name), content);
  // The scripts' own `xz` is the one that is compared with.
  const PATH = reference === "xz" ? process.env.PATH : dirname(reference) + delimiter + process.env.PATH;
  const options = { cwd: folder, encoding: "buffer", env: { ...CLEAN_ENV, PATH, XZ: command } };
  const { status, stdout, stderr } = await new Promise((resolve) => {
    const done = (error, stdout, stderr) => resolve({ status: error ? error.code : 0, stdout, stderr });
    execFile("bash", ["-c", script], options, done).stdin.end();
  });
  const names = readdirSync(folder, { recursive: true, encoding: "utf8" }).sort();
  const files = names.map((name) => {
    const stats = lstatSync(join(folder, name));
    const content = stats.isFile() && meaningOf(readFileSync(join(folder, name)), reference);
    return { name, mode: stats.mode.toString(8), content };
  });
  return { status, stdout: meaningOf(stdout, reference), saysSomething: stderr.length > 0, files };
}

describe.each([
  ["the machine's xz", has("xz") && "xz", INVOCATIONS],
  ["xz 5.8", has("xz") && newXz(), [...INVOCATIONS, ...NEWER_INVOCATIONS]],
])("agrees with %s on the exit status, the output and the files", (_, reference, scripts) => {
  it.skipIf(!reference).concurrent.for(scripts)("%s", async (script, { expect, onTestFinished }) => {
    const folder = mkdtempSync(join(tmpdir(), "xzkit-"));
    onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
    const ours = await outcome(join(folder, "ours"), script, cliPath, reference);
    expect(ours).toEqual(await outcome(join(folder, "theirs"), script, reference, reference));
  });
});
