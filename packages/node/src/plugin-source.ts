import { builtin } from "@xzkit/source-file";

/** The URL of the program's main file, if it has one. */
export function programUrl(path: string | undefined): string | undefined {
  const { existsSync, realpathSync } = builtin("node:fs");
  return path && existsSync(path) ? builtin("node:url").pathToFileURL(realpathSync(path)).href : undefined;
}

/** webpack writes the URL of a source file in the place of `import.meta.url`, and that file may have changed since. */
function holdsCopyOf(url: string, program: string): boolean {
  const { readFileSync, statSync } = builtin("node:fs");
  const file = new URL(program);
  if (!statSync(file).isFile()) return false;
  const before = readFileSync(file, "utf8").split(url).slice(0, -1);
  return before.some((text) => !/\b(from|import)[\s("'`]*$/.test(text.slice(-32)));
}

/** The source of a plug-in's module. It throws for one that a worker must not run, whatever it holds. */
export async function readModule(url: string, program: string | undefined): Promise<string> {
  if (!url.startsWith("file:")) return (await fetch(url)).text();
  const { readFileSync, realpathSync } = builtin("node:fs");
  const path = realpathSync(new URL(url));
  if (program === builtin("node:url").pathToFileURL(path).href) throw new Error("it is the program's main file");
  if (program && holdsCopyOf(url, program)) throw new Error("the program holds a copy of it, which may differ");
  return readFileSync(path, "utf8");
}
