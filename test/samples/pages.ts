import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { packages } from "../packaging/workspace.js";
import { root } from "../support/product.js";

const FENCED = /^( *)```(\S*).*\n([\s\S]*?)^\1```$/gm;
/** A line such as `// index.js` starts a file of that name, which other samples can import. */
const FILE_HEADING = /^\/\/ ([\w.-]+\.[jt]s)$/;

export function samplesIn(markdown) {
  return [...markdown.matchAll(FENCED)].flatMap(({ 2: language, 3: code, index }) => {
    let line = markdown.slice(0, index).split("\n").length + 1;
    const samples = [];
    for (const text of code.trimEnd().split("\n")) {
      const name = text.match(FILE_HEADING)?.[1];
      if (name || samples.length === 0) samples.push({ language, line, name, code: "" });
      samples.at(-1).code += `${text}\n`;
      line++;
    }
    return samples;
  });
}

/** Every page of the manual, with its fenced blocks. */
export const pages = [
  "README.md",
  ...readdirSync(join(root, "docs")).map((name) => `docs/${name}`),
  ...packages.map(({ name }) => `packages/${name}/README.md`),
]
  .filter((path) => path.endsWith(".md") && existsSync(join(root, path)))
  .map((path) => ({ path, samples: samplesIn(readFileSync(join(root, path), "utf8")) }));
