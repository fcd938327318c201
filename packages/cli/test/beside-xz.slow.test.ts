import { lstatSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { textBytes } from "../../../test/support/data.js";
import { has, xz } from "../../../test/support/tools.js";
import { folderWith, shell } from "./support.js";

// Each runs in a folder that holds the text files a and b.
const SCRIPTS = [
  "$XZ a",
  "$XZ -k a b",
  "$XZ --compress --keep a",
  "$XZ -c a",
  "$XZ --stdout a b",
  "$XZ --to-stdout a - b <b",
  "$XZ <a",
  "cat a | $XZ -",
  ": | $XZ",
  ": >e; $XZ e",
  "$XZ -9ekT0 a",
  "$XZ -0 -T 2 a",
  "$XZ --threads=1 --fast a",
  "$XZ a -k --best --extreme",
  "$XZ -d -z a",
  "mv -- a -k; $XZ -- -k",
  "chmod 640 a; $XZ a",
  "chmod 4755 a; $XZ a",
  "chmod 4755 a; $XZ -k a",
  "chmod 1644 a; $XZ -f a",
  "cp b a.xz; $XZ a",
  "cp b a.xz; $XZ -f a",
  "ln -s b a.xz; $XZ a",
  "ln -s b a.xz; $XZ -f a",
  "ln -s nowhere a.xz; $XZ a",
  "mkdir a.xz; $XZ -f a",
  "mv a a.xz; $XZ -f a.xz",
  "mv a a.txz; $XZ a.txz",
  "mv a a.lzma; $XZ a.lzma",
  "mv a .xz; $XZ .xz",
  "ln -s a l; $XZ l",
  "ln -s a l; $XZ -f l",
  "ln -s a l; $XZ -k l",
  "ln -s a l; $XZ -c l",
  "ln a h; $XZ h",
  "ln a h; $XZ -f h",
  "mkdir d; $XZ d",
  "mkdir d; $XZ -c d",
  "mkdir d; $XZ <d >/dev/null",
  "mkdir -p d/e; ln -s d/e l; mv a d; $XZ l/../a",
  "mkfifo p; $XZ -f p",
  "$XZ -c <(cat a)",
  "$XZ missing a",
  "mkdir d; $XZ d missing b",
  "$XZ '' a",
  "$XZ --bogus a",
  "$XZ -Tx a",
  "$XZ a -T",
  "$XZ -c a >/dev/full",
  "xz a; $XZ -d a.xz",
  "xz a; $XZ --uncompress -k a.xz",
  "xz a b; $XZ -dc a.xz b.xz",
  "xz -c a b | $XZ --decompress",
  "xz -Cnone a; $XZ -d a.xz",
  "xz -k a; $XZ -d a.xz",
  "xz -c b >a.xz; $XZ -df a.xz",
  "xz <a >t.txz; $XZ -d t.txz",
  "xz -Flzma a; $XZ -d a.lzma",
  "xz -Flzma <a >t.tlz; $XZ -d t.tlz",
  ": | xz -Flzma >e.lzma; $XZ -d e.lzma",
  "xz -Flzma <a >t.xz; $XZ -d t.xz",
  "xz <a >t.bin; $XZ -d t.bin",
  "xz <a >t.bin; $XZ -dc t.bin",
  "xz <a >.xz; $XZ -d .xz",
  "$XZ -d a",
  "$XZ -dc a",
  "xz b; $XZ -dcf a b.xz",
  "printf hi | $XZ -dcf",
  "$XZ -df <a",
  ": >e.xz; $XZ -d e.xz",
  ": >e.xz; $XZ -dcf e.xz",
  "xz b; xz <a | head -c 500 >t.xz; $XZ -d t.xz b.xz",
  "(xz <a; echo some other bytes) >t.xz; $XZ -d t.xz",
  "(xz <a; printf '\\0\\0\\0\\0') >t.xz; $XZ -d t.xz",
  "(xz -Flzma <a; echo more) >t.lzma; $XZ -d t.lzma",
  "xz a; $XZ -t a.xz",
  "xz <a | $XZ --test",
  "xz <a | head -c 500 | $XZ -t",
  "$XZ -tf a",
];

/** Bytes as xz decodes them, since two encoders need not agree on the compressed form. */
function meaningOf(bytes) {
  try {
    return `compressed ${Buffer.from(xz(["-d"], bytes)).toString("latin1")}`;
  } catch {
    return `plain ${bytes.toString("latin1")}`;
  }
}

function outcome(script, command?) {
  const folder = folderWith({ a: textBytes(3000, 1), b: textBytes(100, 2) });
  const { status, stdout, stderr } = shell(folder, script, command);
  const files = readdirSync(folder, { recursive: true, encoding: "utf8" }).sort();
  const described = files.map((name) => {
    const stats = lstatSync(join(folder, name));
    return {
      name,
      mode: stats.mode.toString(8),
      content: stats.isFile() && meaningOf(readFileSync(join(folder, name))),
    };
  });
  return { status, stdout: meaningOf(stdout), complains: stderr !== "", files: described };
}

describe.skipIf(!has("xz"))("agrees with xz on the exit status, the output and the files", () => {
  it.each(SCRIPTS)("%s", (script) => {
    expect(outcome(script)).toEqual(outcome(script, "xz"));
  });
});

describe.skipIf(!has("xz"))("chooses xz's dictionary", () => {
  // Longer than the dictionaries, which may otherwise shrink to fit the input.
  const input = new Uint8Array(9 << 20);
  it.each(["", "-0", "-1", "-3e", "-9 -2", "--best --fast"])("for the flags '%s'", (flags) => {
    const script = `$XZ ${flags} a && xz --robot -lvv a.xz | grep -o -m1 'dict=.*'`;
    const [ours, theirs] = [undefined, "xz"].map((command) => shell(folderWith({ a: input }), script, command));
    expect(ours.status).toBe(0);
    expect(ours.stdout.toString()).toBe(theirs.stdout.toString());
  });
});
