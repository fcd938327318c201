import { join, relative } from "node:path";
import ts from "typescript";
import { root } from "../paths.js";
import type { Files } from "./output.js";

function failOn(diagnostics: readonly ts.Diagnostic[]): void {
  if (diagnostics.length === 0) return;
  const host = { getCanonicalFileName: String, getCurrentDirectory: () => root, getNewLine: () => "\n" };
  throw new Error(ts.formatDiagnostics(diagnostics, host));
}

function createProgram(): ts.Program {
  const { config } = ts.readConfigFile(join(root, "tsconfig.json"), ts.sys.readFile);
  const { options, fileNames, errors } = ts.parseJsonConfigFileContent(
    { ...config, include: ["packages/*/src"] },
    ts.sys,
    root,
  );
  failOn(errors);
  // `npm run typecheck` does the checking, which would double the time of every install from git.
  return ts.createProgram(fileNames, { ...options, noEmit: false, noCheck: true, declaration: true });
}

const program = createProgram();

/** Declarations that serve `using` must also compile for users whose `lib` is older. */
function withLibraries(path: string, text: string): string {
  const isDisposable = path.endsWith(".d.ts") && /Symbol\.(dispose|asyncDispose)|Disposable\b/.test(text);
  return isDisposable ? `/// <reference lib="esnext.disposable" />\n${text}` : text;
}

/** The JavaScript and the declarations of the sources below `folder`. */
export function emitFolder(folder: string): Files {
  const files: Files = new Map();
  for (const source of program.getSourceFiles()) {
    if (source.isDeclarationFile || relative(folder, source.fileName).startsWith("..")) continue;
    failOn(program.getSyntacticDiagnostics(source));
    failOn(
      program.emit(source, (path, text) => files.set(relative(folder, path), withLibraries(path, text))).diagnostics,
    );
  }
  return files;
}
