import { spawn } from "node:child_process";
import { once } from "node:events";
import { appendFileSync, chmodSync, readdirSync, readFileSync, statSync, utimesSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { setTimeout } from "node:timers/promises";
import { describe, expect, it, onTestFinished } from "vitest";
import { expectBytes } from "../../../test/support/coding.js";
import { randomBytes, textBytes } from "../../../test/support/data.js";
import { cliPath } from "../../../test/support/product.js";
import { folderWith, HELLO_XZ, shell, xzkit } from "./support.js";

const LONG_TEXT = textBytes(1 << 20);

/** Starts to compress a long file, and holds the command still once its temporary file is there. */
async function heldMidway() {
  const folder = folderWith({ a: LONG_TEXT });
  const child = spawn(process.execPath, [cliPath, "a"], { cwd: folder, stdio: "ignore" });
  onTestFinished(() => void child.kill("SIGKILL"));
  const exit = once(child, "exit");
  while (readdirSync(folder).length < 2 && child.exitCode === null) await setTimeout(1);
  child.kill("SIGSTOP");
  const finish = (signal?) => {
    if (signal) child.kill(signal);
    child.kill("SIGCONT");
    return exit;
  };
  return { folder, finish };
}

it("keeps the permissions and the times", () => {
  const folder = folderWith({ a: "hello" });
  chmodSync(join(folder, "a"), 0o751);
  utimesSync(join(folder, "a"), 1_000_000_000, 1_200_000_000.25);
  xzkit(folder, ["a"]);
  const { mode, atimeMs, mtimeMs } = statSync(join(folder, "a.xz"));
  expect([mode & 0o7777, atimeMs, mtimeMs]).toEqual([0o751, 1_000_000_000_000, 1_200_000_000_250]);
});

it("leaves the file that -f would replace, and no other, when the input is damaged", () => {
  const folder = folderWith({ "a.xz": HELLO_XZ.subarray(0, -5), a: "older" });
  expect(xzkit(folder, ["-df", "a.xz"]).status).toBe(1);
  expect(readdirSync(folder).sort()).toEqual(["a", "a.xz"]);
  expect(readFileSync(join(folder, "a"), "utf8")).toBe("older");
});

it("takes a name that is as long as a name can be", () => {
  const name = "n".repeat(252);
  const folder = folderWith({ [name]: "hello" });
  xzkit(folder, [name]);
  expect(readdirSync(folder)).toEqual([`${name}.xz`]);
});

describe.skipIf(process.platform === "win32")("on POSIX", () => {
  it("keeps the source and nothing else when the output does not fit", () => {
    const folder = folderWith({ a: randomBytes(100_000) });
    expect(shell(folder, "ulimit -f 16; $XZ a")).toMatchObject({ status: 1, stderr: "xzkit: a.xz: File too large\n" });
    expect(readdirSync(folder)).toEqual(["a"]);
  });

  it.each(["SIGINT", "SIGTERM"])("dies of %s, and leaves only the source", async (signal) => {
    const { folder, finish } = await heldMidway();
    expect(await finish(signal)).toEqual([null, signal]);
    expect(readdirSync(folder)).toEqual(["a"]);
    expectBytes(readFileSync(join(folder, "a")), LONG_TEXT);
  });

  it("leaves only a private file of another name after SIGKILL", async () => {
    const { folder, finish } = await heldMidway();
    await finish("SIGKILL");
    const names = readdirSync(folder).sort();
    expect(names).toEqual([expect.stringMatching(/^\.xzkit-.*\.tmp$/), "a"]);
    expect(statSync(join(folder, names[0])).mode & 0o077).toBe(0);
  });

  it("does not overwrite a file that appears during the work", async () => {
    const { folder, finish } = await heldMidway();
    writeFileSync(join(folder, "a.xz"), "newcomer");
    expect(await finish()).toEqual([1, null]);
    expect(readdirSync(folder).sort()).toEqual(["a", "a.xz"]);
    expect(readFileSync(join(folder, "a.xz"), "utf8")).toBe("newcomer");
  });

  it("does not remove a source that changes during the work", async () => {
    const { folder, finish } = await heldMidway();
    appendFileSync(join(folder, "a"), "more");
    expect(await finish()).toEqual([2, null]);
    expect(readdirSync(folder).sort()).toEqual(["a", "a.xz"]);
  });

  it("dies quietly of SIGPIPE when its reader leaves", () => {
    const folder = folderWith({ a: LONG_TEXT });
    const { status, stderr } = shell(folder, "set -o pipefail; $XZ -dcf a | head -c 1");
    expect({ status, stderr }).toEqual({ status: 141, stderr: "" });
  });
});
