import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { concat, textBytes, utf8 } from "../../../test/support/data.js";
import { root, runNode } from "../../../test/support/product.js";
import { has, run, scratchFolder, xz } from "../../../test/support/tools.js";
import { storedBlock, streamOf } from "./support.js";

test("the example counts the lines of every Block of every Stream", () => {
  const stream = streamOf(["a\nb", "c\n\n", "d", "\n"].map((text) => storedBlock(utf8(text))));
  const path = join(scratchFolder(), "lines.xz");
  writeFileSync(path, concat(stream, [0, 0, 0, 0], stream));
  expect(runNode(["examples/blocks-as-jobs/count-lines.js", path])).toBe(8);
});

test.skipIf(!has("xz"))("the example builds one Stream from Blocks that were made apart", () => {
  const [text, path] = [textBytes(25_000), join(scratchFolder(), "text")];
  writeFileSync(path, text);
  run(process.execPath, ["examples/blocks-as-jobs/build-stream.js", path, `${path}.xz`, "10000"], "", { cwd: root });
  expect(xz(["-d", `${path}.xz`])).toEqual(text);
  expect(Buffer.from(xz(["--robot", "-l", `${path}.xz`])).toString()).toMatch(/^file\t1\t3\t/m);
});
