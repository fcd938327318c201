import { describe, expect, it } from "vitest";
import { textBytes } from "../../../test/support/data.js";
import { cliPath, urlLiteral } from "../../../test/support/product.js";
import { has, run } from "../../../test/support/tools.js";
import { CLEAN_ENV, folderWith } from "./support.js";

const ON_TERMINAL = "import os, pty, sys; print(os.waitstatus_to_exitcode(pty.spawn(sys.argv[1:])))";
const ERASE_LINE = "\r\x1b[K";

// Takes two seconds for a MiB, however fast the machine is.
const SLOW_FILTER = `
import { inPlace } from ${urlLiteral("dist", "index.node.js")};
import * as z from ${urlLiteral("node_modules", "zod", "mini", "index.js")};
const sleep = (ms) => Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, ms);
const create = () => inPlace({ transform: ({ length }) => (sleep(length / 512), length) });
export const slow = { id: 99n, name: "slow", role: "transform", options: z.object({}), encoder: { memusage: () => 0, create } };`;
const SLOWLY = ["--plugin=slow.mjs", "--filters=slow lzma2:preset=0", "-T1", "--block-size=64k"];

/** What the terminal is sent, and then a line with the exit status. */
function screenOf(args) {
  const cwd = folderWith({ a: textBytes(1 << 20), "slow.mjs": SLOW_FILTER });
  const command = ["-c", ON_TERMINAL, process.execPath, cliPath, ...args];
  return Buffer.from(run("python3", command, "", { cwd, env: { ...CLEAN_ENV, TERM: "xterm" } })).toString();
}

describe.skipIf(process.platform === "win32" || !has("python3"))("on a terminal", () => {
  it.each([
    [["-c", "a"], "written to"],
    [["-d"], "read from"],
  ])("refuses compressed data, with %j", (args, verb) => {
    expect(screenOf(args)).toMatch(new RegExp(`^xzkit: .*Compressed data cannot be ${verb} a terminal.*\r\n1\n$`));
  });

  it("shows the share, the ratio, the speed and the time left of long work, and erases them", () => {
    const lines = screenOf([...SLOWLY, "a"]).split(ERASE_LINE);
    expect(lines[1]).toMatch(/\d\.\d % {2}.* \/ .* = 0\.\d{3} {2}[\d.]+ KiB\/s {2}0:\d\d left {2}a/);
    expect(lines.at(-1)).toBe("0\n");
  });

  it("leaves the totals with -v", () => {
    const lines = screenOf([...SLOWLY, "-v", "a"]).split(ERASE_LINE);
    expect(lines.at(-1)).toMatch(/^a: [\d.]+ KiB \/ 1024\.0 KiB = 0\.\d{3}, [\d.]+ KiB\/s, 0:\d\d\r\n0\n$/);
  });

  it("shows nothing with -q", () => {
    expect(screenOf([...SLOWLY, "-q", "a"])).toBe("0\n");
  });
});
