import { relative } from "node:path";
import ts from "typescript";
import type { Entry } from "./entries.js";

/** One export of an entry. */
export interface Export {
  name: string;
  symbol: ts.Symbol;
  /** False for a type, and for a value of which only the type is exported. */
  isValue: boolean;
}

export function isWithin(folder: string, node: ts.Node): boolean {
  return !relative(folder, node.getSourceFile().fileName).startsWith("..");
}

/** The statements that declare a symbol, without those by which other modules augment it. */
export function statementsOf(symbol: ts.Symbol): ts.Node[] {
  return (symbol.declarations ?? [])
    .map((node) => (ts.isVariableDeclaration(node) ? node.parent.parent : node))
    .filter((node) => node.parent !== undefined && ts.isSourceFile(node.parent));
}

/** Answers questions about the built declaration files. */
export class Declarations {
  readonly #program: ts.Program;
  readonly #checker: ts.TypeChecker;

  constructor(entries: Entry[]) {
    const files = entries.map(({ file }) => file);
    // As a bundler resolves, since Node's way would take the condition `node` for every import.
    this.#program = ts.createProgram(files, { module: ts.ModuleKind.Preserve, strict: true, types: [] });
    this.#checker = this.#program.getTypeChecker();
  }

  exportsOf(entry: Entry): Export[] {
    const module = this.#checker.getSymbolAtLocation(this.#sourceOf(entry));
    if (!module) return [];
    const values = this.#checker.getTypeOfSymbol(module);
    return this.#checker.getExportsOfModule(module).map((exported) => ({
      name: exported.name,
      symbol: this.#resolve(exported),
      isValue: values.getProperty(exported.name) !== undefined,
    }));
  }

  /** The `declare module` blocks of the entry's own package that importing it brings in. */
  augmentationsOf(entry: Entry): ts.Node[] {
    const sources = new Set([this.#sourceOf(entry)]);
    for (const source of sources) {
      for (const node of source.statements) {
        const specifier = (ts.isImportDeclaration(node) || ts.isExportDeclaration(node)) && node.moduleSpecifier;
        const target = specifier && this.#checker.getSymbolAtLocation(specifier)?.valueDeclaration;
        if (target && isWithin(entry.folder, target)) sources.add(target.getSourceFile());
      }
    }
    const statements = [...sources].flatMap((source) => [...source.statements]);
    return statements.filter((node) => ts.isModuleDeclaration(node) && ts.isStringLiteral(node.name));
  }

  /** Every symbol that a statement names. */
  *namedBy(node: ts.Node): Generator<ts.Symbol> {
    const symbol = ts.isIdentifier(node) && this.#checker.getSymbolAtLocation(node);
    if (symbol) yield this.#resolve(symbol);
    for (const child of node.getChildren()) if (!ts.isJSDoc(child)) yield* this.namedBy(child);
  }

  #resolve(symbol: ts.Symbol): ts.Symbol {
    const target = symbol.flags & ts.SymbolFlags.Alias ? this.#checker.getAliasedSymbol(symbol) : symbol;
    return this.#checker.getMergedSymbol(target);
  }

  #sourceOf({ specifier, file }: Entry): ts.SourceFile {
    const source = this.#program.getSourceFile(file);
    if (!source) throw new Error(`The types of ${specifier} are not built: ${file} is missing`);
    return source;
  }
}
