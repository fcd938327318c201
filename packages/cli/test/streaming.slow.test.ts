import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { readFileSync, statSync, truncateSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it, onTestFinished, vi } from "vitest";
import { expectBytes } from "../../../test/support/coding.js";
import { concat, textBytes } from "../../../test/support/data.js";
import { cliPath } from "../../../test/support/product.js";
import { has, xz } from "../../../test/support/tools.js";
import { compressSync } from "../../bundle/src/index.js";
import { CLEAN_ENV, folderWith, shell, xzkit } from "./support.js";

const PATIENCE = { timeout: 30_000, interval: 100 };

function started(args) {
  const child = spawn(process.execPath, [cliPath, ...args], { env: CLEAN_ENV });
  onTestFinished(() => void child.kill("SIGKILL"));
  const seen = { stdout: Buffer.alloc(0), stderr: "" };
  child.stdout.on("data", (chunk) => {
    seen.stdout = Buffer.concat([seen.stdout, chunk]);
  });
  child.stderr.on("data", (chunk) => {
    seen.stderr += chunk;
  });
  return { child, seen };
}

describe.skipIf(!has("xz"))("with xz as the reader", () => {
  it("makes each line readable while the input is still open, with --flush-timeout", async () => {
    const { child, seen } = started(["--flush-timeout=20"]);
    const readable = () => spawnSync("xz", ["-dc"], { input: seen.stdout }).stdout.toString();
    child.stdin.write("one\n");
    await vi.waitFor(() => expect(readable()).toBe("one\n"), PATIENCE);
    child.stdin.write("two\n");
    await vi.waitFor(() => expect(readable()).toBe("one\ntwo\n"), PATIENCE);
    child.stdin.end();
    expect(await once(child, "close")).toEqual([0, null]);
    expect(Buffer.from(xz(["-d"], seen.stdout)).toString()).toBe("one\ntwo\n");
  });

  it("gives each Block of --block-list its own chain", () => {
    const flags = "-0 --filters1='x86 lzma2:dict=64k' --filters2=1 --block-list=1:1000,500,2:0";
    const script = `$XZ ${flags} a && xz -t a.xz && xz --robot -lvv a.xz | grep ^block | cut -f8,16`;
    expect(shell(folderWith({ a: textBytes(3000) }), script).stdout.toString()).toBe(
      "1000\t--x86 --lzma2=dict=64KiB\n500\t--lzma2=dict=256KiB\n1500\t--lzma2=dict=1MiB\n",
    );
  });

  it.skipIf(!has("tar"))("serves tar -I in both directions", () => {
    const script = `set -e; tar -I "$XZ -1" -cf ours.txz a; tar -cJf theirs.txz b; rm a b
      tar -xJf ours.txz; tar -I $XZ -xf theirs.txz; cat a b`;
    const files = { a: textBytes(200_000, 1), b: textBytes(200_000, 2) };
    expectBytes(shell(folderWith(files), script).stdout, concat(files.a, files.b));
  });
});

it.each([
  [["--smallest"], { preset: "best" }],
  [["--filters=auto", "-1"], { filters: "auto", preset: 1 }],
  [["--riscv", "--lzma2"], { filters: "riscv lzma2" }],
])("hands %j to the library", (args, options) => {
  const input = textBytes(5000);
  expectBytes(xzkit(folderWith({}), args, { input }).stdout, compressSync(input, options));
});

it("leaves holes for runs of zeros, unless told not to", ({ skip }) => {
  const zeros = new Uint8Array((1 << 20) + 5);
  const data = concat(zeros, textBytes(5000), zeros);
  const packed = compressSync(data, { preset: 0 });
  const folder = folderWith({ "sparse.xz": packed, "full.xz": packed, hole: "" });
  const allocated = (name) => statSync(join(folder, name)).blocks * 512;
  truncateSync(join(folder, "hole"), data.length);
  skip(allocated("hole") >= data.length, "the file system has no holes");

  xzkit(folder, ["-d", "sparse.xz"]);
  xzkit(folder, ["-d", "--no-sparse", "full.xz"]);
  expectBytes(readFileSync(join(folder, "sparse")), data);
  expect(allocated("sparse")).toBeLessThan(data.length / 8);
  expect(allocated("full")).toBeGreaterThanOrEqual(data.length);
});

it.skipIf(process.platform === "win32")("prints its progress on SIGUSR1", async () => {
  const { child, seen } = started(["-dcf"]);
  child.stdin.write("x".repeat(100));
  await once(child.stdout, "data");
  child.kill("SIGUSR1");
  await vi.waitFor(() => expect(seen.stderr).toMatch(/^\(stdin\): 100 B \/ 100 B = 1\.000 .*\n$/), PATIENCE);
  child.stdin.end();
  expect(await once(child, "close")).toEqual([0, null]);
});
