// The last touches to each file of the bundle.
import { runInNewContext } from "node:vm";
import { transform } from "esbuild";

const CONSTANT = /^var ([A-Z][A-Z\d_]+) = (.*);\n/gm;
const ARITHMETIC = /^[-+*/<\d ().e]+$/;

/**
 * esbuild makes a `var` of each constant, which a user's bundler then cannot fold, and must keep if its value has an
 * operator. This puts the numbers where they are used.
 */
async function withNumbersInPlace(code: string): Promise<string> {
  const exported = new Set(/^export \{[^}]*\}/m.exec(code)?.[0].match(/\w+/g));
  const numbers = new Map<string, string>();
  const rest = code.replace(CONSTANT, (declaration, name: string, value: string) => {
    const expression = value.replace(/\w+/g, (word) => (numbers.has(word) ? `(${numbers.get(word)})` : word));
    if (!ARITHMETIC.test(expression)) return declaration;
    numbers.set(name, String(runInNewContext(expression)));
    return exported.has(name) ? `var ${name} = ${numbers.get(name)};\n` : "";
  });
  // The comments name each part's source file, and only those that look like licences would be kept.
  const { code: folded, warnings } = await transform(rest.replace(/^\/\/ /gm, "//! "), {
    define: Object.fromEntries(numbers),
    legalComments: "inline",
  });
  // It warns of an assignment to what was taken for a constant.
  if (warnings[0]) throw new Error(warnings[0].text);
  return folded.replace(/^\/\/! /gm, "// ");
}

/** One character beyond ASCII, even in a comment, makes V8 hold and scan the whole file at two bytes a character. */
function asAscii(code: string): string {
  return code.replace(/[\u0080-\uffff]/g, (char) => `\\u${char.charCodeAt(0).toString(16).padStart(4, "0")}`);
}

/** Gzip codes kernels and JavaScript a kilobyte smaller when they are not mixed. */
function withKernelsFirst(code: string): string {
  const kinds = ["Text", "Locals"].map(
    (kind) => new RegExp(`^function kernel${kind}\\d*\\(\\) \\{\\n.*\\n\\}\\n`, "gm"),
  );
  const rest = kinds.reduce((text, kind) => text.replace(kind, ""), code);
  return [...kinds.flatMap((kind) => code.match(kind) ?? []), rest].join("");
}

/** Lets a worker import a plug-in that reaches this file by a relative path. */
function markedPortable(name: string, code: string): string {
  return code.startsWith("#!") ? code : `// xzkit-portable: ${name}\n${code}`;
}

export async function finishChunk(name: string, code: string): Promise<string> {
  return markedPortable(name, withKernelsFirst(asAscii(await withNumbersInPlace(code))));
}
