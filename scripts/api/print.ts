import { execFileSync } from "node:child_process";
import { createRequire } from "node:module";
import ts from "typescript";
import { root } from "../paths.js";

const printer = ts.createPrinter({ removeComments: true, newLine: ts.NewLineKind.LineFeed });

/** A statement without what users cannot see: comments, private members and the paths of the package's own files. */
export function printStatement(statement: ts.Node): string {
  return printer
    .printNode(ts.EmitHint.Unspecified, statement, statement.getSourceFile())
    .replace(/^(export )?(declare (?!module ))?/, "")
    .replace(/^ +(#private|private [^(\n]+);\n/gm, "")
    .replace(/import\("\.[^"]*"\)\./g, "");
}

/** The exports that another entry declares. */
export function printReference(names: string[], specifier: string): string {
  return `export { ${names.join(", ")} } from "${specifier}";`;
}

/** Blocks of code under a heading, or nothing if there are none. */
export function printSection(heading: string, condition: string | undefined, blocks: string[]): string {
  const scope = condition ? `, under the condition \`${condition}\`` : "";
  return blocks.length === 0 ? "" : `\n## ${heading}${scope}\n\n\`\`\`ts\n${blocks.join("\n\n")}\n\`\`\`\n`;
}

/** A page as Biome lays it out, with long signatures broken into lines. */
export function formatPage(markdown: string): string {
  const biome = createRequire(import.meta.url).resolve("@biomejs/biome/bin/biome");
  const args = [biome, "format", "--stdin-file-path=page.md"];
  return execFileSync(process.execPath, args, { cwd: root, input: markdown, encoding: "utf8" });
}
