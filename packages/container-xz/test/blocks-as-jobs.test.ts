import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { concat, utf8 } from "../../../test/support/data.js";
import { runNode } from "../../../test/support/product.js";
import { scratchFolder } from "../../../test/support/tools.js";
import { storedBlock, streamOf } from "./support.js";

test("the example counts the lines of every Block of every Stream", () => {
  const stream = streamOf(["a\nb", "c\n\n", "d", "\n"].map((text) => storedBlock(utf8(text))));
  const path = join(scratchFolder(), "lines.xz");
  writeFileSync(path, concat(stream, [0, 0, 0, 0], stream));
  expect(runNode(["examples/blocks-as-jobs/count-lines.js", path])).toBe(8);
});
