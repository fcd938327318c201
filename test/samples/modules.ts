import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import ts from "typescript";

const parse = (code) => ts.createSourceFile("sample.ts", code, ts.ScriptTarget.Latest);

function identifiersIn(node, names = new Set()) {
  if (ts.isIdentifier(node)) names.add(node.text);
  ts.forEachChild(node, (child) => void identifiersIn(child, names));
  return names;
}

/** The values that a module declares or imports at its top level. */
function namesBoundBy(node) {
  if (!node || node.isTypeOnly) return [];
  if (ts.isIdentifier(node)) return [node.text];
  if (ts.isSourceFile(node)) return node.statements.flatMap(namesBoundBy);
  if (ts.isImportDeclaration(node)) return namesBoundBy(node.importClause);
  if (ts.isImportClause(node)) return [node.name, node.namedBindings].flatMap(namesBoundBy);
  if (ts.isVariableStatement(node)) return node.declarationList.declarations.flatMap(namesBoundBy);
  if (ts.isInterfaceDeclaration(node) || ts.isTypeAliasDeclaration(node)) return [];
  return (node.elements ?? [node.name]).flatMap(namesBoundBy);
}

/**
 * Writes each of a page's scripts as a module, on the lines that it has in the page, and returns the files' names. A name
 * that a sample uses without declaring comes from the last sample before it that does, or else from the prelude.
 */
export function writeModules(folder, samples) {
  const prelude = parse(readFileSync(join(folder, "prelude.js"), "utf8"));
  const supplied = prelude.statements.filter((node) => ts.getModifiers(node)?.[0].kind === ts.SyntaxKind.ExportKeyword);
  const providers = new Map(supplied.flatMap(namesBoundBy).map((name) => [name, "prelude.js"]));
  return samples.map(({ language, line, name, code }) => {
    const file = name ?? `line-${line}.${language}`;
    const source = parse(code);
    const own = namesBoundBy(source);
    // A file with a name is one that readers copy whole, so it gets no help.
    const free = name ? [] : [...identifiersIn(source)].filter((each) => providers.has(each) && !own.includes(each));
    const imports = free.map((each) => `import { ${each} } from "./${providers.get(each)}";`).join("");
    const offered = name || /^export /m.test(code) ? [] : own;
    for (const each of offered) providers.set(each, `line-${line}.js`);
    writeFileSync(join(folder, file), `${imports}${"\n".repeat(line - 1)}${code}export { ${offered} };\n`);
    return file;
  });
}

/** JavaScript has no annotations with which to answer these: "implicitly has an 'any' type". */
const NEEDS_ANNOTATION = [7005, 7006, 7031, 7034];

/** Turns TypeScript into JavaScript beside it. Returns the errors of each file under `strict`. */
export function compile(project, paths) {
  const program = ts.createProgram(paths, {
    strict: true,
    checkJs: true,
    module: ts.ModuleKind.NodeNext,
    target: ts.ScriptTarget.ES2022,
    lib: ["lib.esnext.d.ts", "lib.dom.d.ts", "lib.dom.iterable.d.ts", "lib.dom.asynciterable.d.ts"],
    types: ["node"],
    typeRoots: [join(project, "node_modules", "@types")],
    outDir: join(project, "unused"),
  });
  for (const path of paths.filter((each) => /(?<!\.d)\.ts$/.test(each))) {
    program.emit(program.getSourceFile(path), (_, code) => writeFileSync(path.replace(/ts$/, "js"), code));
  }
  const errorsOf = (path) => {
    const source = program.getSourceFile(path);
    return [...program.getSyntacticDiagnostics(source), ...program.getSemanticDiagnostics(source)]
      .filter(({ code }) => !(path.endsWith(".js") && NEEDS_ANNOTATION.includes(code)))
      .map(({ start, messageText }) => {
        const { line } = source.getLineAndCharacterOfPosition(start);
        return `line ${line + 1}: ${ts.flattenDiagnosticMessageText(messageText, "\n")}`;
      });
  };
  return new Map(paths.map((path) => [path, errorsOf(path)]));
}
