// Plants a fault in a copy of the build for each of the fuzzer's checks, since a check that cannot fail proves nothing.
import { cpSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, it } from "vitest";
import { fuzz } from "../fuzz/src/harness/supervisor.js";
import { root } from "./support/product.js";
import { has, scratchFolder } from "./support/tools.js";

function productWith(original, planted) {
  const folder = scratchFolder();
  cpSync(join(root, "dist"), folder, { recursive: true });
  const scripts = readdirSync(folder).filter((name) => name.endsWith(".js"));
  const path = scripts.map((name) => join(folder, name)).find((file) => original.test(readFileSync(file, "utf8")));
  expect(path, `the build holds ${original}`).toBeDefined();
  writeFileSync(path, readFileSync(path, "utf8").replace(original, planted));
  return folder;
}

const BAD_CONTROL_BYTE = /throw \w+\(`\$\{control\} is not a control byte`\)/;

it.skipIf(!has("python3", "xz")).each([
  ["a hang", "raw", BAD_CONTROL_BYTE, "for (;;)", /hangs/],
  ["a RangeError that the core wraps", "raw", BAD_CONTROL_BYTE, "new Uint8Array(-1)", /wrapped accident/],
  [
    "a window as large as the header says",
    "lzma",
    /reserve\(this\.#start \+/,
    "reserve(this.#end +",
    /kernel reserved/,
  ],
  ["a large array", "raw", BAD_CONTROL_BYTE, "{ globalThis.kept = new Uint8Array(2 ** 29); $& }", /too much memory/],
  [
    "a byte left by an earlier use",
    "raw",
    /this\.#kernel\.bytes\[this\.#start - 1\] = 0;/,
    "",
    /Valid input|in pieces/,
  ],
  ["a result that depends on the pieces", "raw", /bytes\.copyWithin\(start, start \+ used,.*/, "", /in pieces/],
  ["an instance released twice", "ppmd", /kernel\d*\.release\(this\.#instance\);/, "$& $&", /twice/],
  ["damage that xz refuses", "lzip", /if \(stated === BigInt\(size\)\) return;/, "return;", /liblzma gives/],
  ["a file that only xzkit can read", "encoders", /(MAGIC\d* = \[76, 90, 73), 80\]/, "$1, 81]", /liblzma reads/],
])("catches %s", async (_name, target, original, planted, message) => {
  const stop = new AbortController();
  const messages = [];
  await fuzz({
    ...{ seed: 1, targets: [target], from: 0, cases: 1000, commandsEvery: 200 },
    product: productWith(original, planted),
    hangSeconds: 4,
    signal: stop.signal,
    onFailure(failure) {
      messages.push(failure.message);
      if (message.test(failure.message)) stop.abort();
    },
  });
  expect(messages).toContainEqual(expect.stringMatching(message));
});
