import { readdirSync } from "node:fs";
import { describe, expect, it } from "vitest";
import { concat, textBytes } from "../../../test/support/data.js";
import { has, xz, xzTestFiles } from "../../../test/support/tools.js";
import { folderWith, shell } from "./support.js";

/** Without the figures for memory, which are each decoder's own. */
function listed(folder, args, command?) {
  const { status, stdout } = shell(folder, `$XZ -l ${args}`, command);
  const text = stdout
    .toString()
    .replace(/^(block\t(?:[^\t]*\t){13}|summary\t|totals\t(?:[^\t]*\t){8})\d+/gm, "$1")
    .replace(/ +\d+ MiB(?= {2}--|$)/gm, "");
  return { status, text };
}

describe.skipIf(!has("xz"))("prints what xz prints", () => {
  it.each(["", "-v", "-vv", "--robot", "--robot -v", "--robot -vv"])("for -l %s", (flags) => {
    const text = textBytes(30_000);
    const blocks = xz(["-T2", "--block-size=12000", "--x86", "--lzma2=dict=96k"], text);
    const other = xz(["-Csha256", "--delta=dist=3", "--arm64=start=16", "--lzma2"], text);
    const empty = xz(["-Cnone"], "");
    const folder = folderWith({ a: blocks, b: concat(blocks, [0, 0, 0, 0], other, empty), c: text, d: empty });
    const args = `${flags} a b c missing d`;
    expect(listed(folder, args)).toEqual(listed(folder, args, "xz"));
  });

  it.skipIf(!xzTestFiles())("for the good files of XZ Utils", () => {
    // RISC-V is newer than the oldest xz that the tests accept.
    const names = readdirSync(xzTestFiles()).filter((name) => /^good-(?!.*riscv).*\.xz$/.test(name));
    const args = `--robot -vv ${names.join(" ")}`;
    expect(listed(xzTestFiles(), args)).toEqual({ ...listed(xzTestFiles(), args, "xz"), status: 0 });
  });
});
