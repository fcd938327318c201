import { spawn } from "node:child_process";
import { once } from "node:events";
import { appendFileSync, chmodSync, readdirSync, readFileSync, statSync, utimesSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { setTimeout } from "node:timers/promises";
import { describe, expect, it, onTestFinished } from "vitest";
import { expectBytes } from "../../../test/support/coding.js";
import { concat, randomBytes, textBytes, utf8 } from "../../../test/support/data.js";
import { cliPath } from "../../../test/support/product.js";
import { has, run } from "../../../test/support/tools.js";
import { CLEAN_ENV, folderWith, HELLO_XZ, shell, xzkit } from "./support.js";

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

describe.skipIf(!has("lzip", "bzip2"))("a source of which a part is not in the target", () => {
  it("is refused, as by lzip, where a version byte is damaged", () => {
    const member = run("lzip", [], "hello");
    const folder = folderWith({ "x.lz": concat(member.with(4, 0), member) });
    expect(shell(folder, "lzip -t x.lz").status).toBe(2);
    expect(xzkit(folder, ["-d", "x.lz"])).toMatchObject({ status: 1, stderr: expect.stringContaining("version 0") });
    expect(readdirSync(folder)).toEqual(["x.lz"]);
  });

  it.each([
    ["lzip", "x.lz", "-d", 2],
    ["lzip", "x.lz", "-df", 2],
    ["lzip", "x.lz", "-dqQ", 0],
    ["lzip", "x.lz", "-dk", 0],
    ["lzip", "x.lz", "-d --single-stream", 0],
    ["bzip2", "x.bz2", "-d --single-stream", 0],
  ])("stays: %s's %s and other bytes, under %s", (tool, name, flags, status) => {
    const folder = folderWith({ [name]: concat(run(tool, [], "hello"), utf8("a remark")) });
    expect(xzkit(folder, [...flags.split(" "), name]).status).toBe(status);
    expect(readdirSync(folder).sort()).toEqual(["x", name]);
    expect(readFileSync(join(folder, "x"), "utf8")).toBe("hello");
  });

  it("stays if it is .bz2", () => {
    const folder = folderWith({ "x.bz2": concat(run("bzip2", [], "hello"), utf8("a remark")) });
    expect(xzkit(folder, ["-d", "x.bz2"]).stderr).toContain("Other bytes follow");
    expect(readdirSync(folder)).toContain("x.bz2");
  });
});

it.each([
  [[], "sync sync "],
  [["--no-sync"], ""],
  [["-k"], ""],
  [["-c"], ""],
])("syncs the target and its folder only before it removes the source: %j", (flags, stderr) => {
  const spy = `const fs = require("fs"), { fsync } = fs;
    fs.fsync = (descriptor, done) => (fs.existsSync("a") && fs.writeSync(2, "sync "), fsync(descriptor, done));`;
  const folder = folderWith({ a: "hello", "spy.cjs": spy });
  const env = { ...CLEAN_ENV, NODE_OPTIONS: "--require ./spy.cjs" };
  expect(xzkit(folder, [...flags, "a"], { env })).toMatchObject({ status: 0, stderr });
});

describe.skipIf(process.platform !== "linux")("on Linux", () => {
  it("makes no target older than its source, nor over two microseconds newer", () => {
    const times = [
      "1700000000.000000001",
      "1700000000.123456789",
      "1700000000.999999999",
      "1700000000.000003",
      "-5.0000005",
    ];
    times.push(...Array.from({ length: 40 }, (_, index) => `1800000000.${100_000 + 7919 * index}`));
    const folder = folderWith({});
    expect(shell(folder, `for t in ${times.join(" ")}; do touch -d @$t t$t; done; $XZ -0k t*`).status).toBe(0);
    const modified = (name) => statSync(join(folder, name), { bigint: true }).mtimeNs;
    for (const time of times) {
      const lead = modified(`t${time}.xz`) - modified(`t${time}`);
      expect(lead, time).toBeGreaterThanOrEqual(0n);
      expect(lead, time).toBeLessThan(2000n);
    }
  });

  it.each([
    ["under nohup", "nohup $XZ a >/dev/null 2>&1 &", 0, ["a.xz"]],
    ["under a shell that ignores it", "trap '' HUP; $XZ a &", 0, ["a.xz"]],
    ["otherwise", "$XZ a &", 129, ["a"]],
  ])("takes SIGHUP as xz does %s", (_, start, status, names) => {
    const folder = folderWith({ a: LONG_TEXT });
    const script = `${start} until compgen -G '.xzkit-*' || [ -e a.xz ]; do :; done; kill -HUP $!; wait $!`;
    expect(shell(folder, script).status).toBe(status);
    expect(readdirSync(folder)).toEqual(names);
  });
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
