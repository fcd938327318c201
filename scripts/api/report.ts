import type ts from "typescript";
import type { Files } from "../packaging/output.js";
import { Declarations, type Export, isWithin, statementsOf } from "./declarations.js";
import type { Entry } from "./entries.js";
import { formatPage, printReference, printSection, printStatement } from "./print.js";

/** Where each symbol is printed in full, and under which name. Everywhere else it is only named. */
type Homes = Map<ts.Symbol, { entry: Entry; name: string }>;

/** By code units, since the order of a locale differs between machines. */
const byName = (a: { name: string }, b: { name: string }): number => Number(a.name > b.name) - Number(a.name < b.name);

const defaultsFirst = (entries: Entry[]): Entry[] =>
  entries.toSorted((a, b) => Number(a.condition !== undefined) - Number(b.condition !== undefined));

/** The first entry that has the very same exports as this one, which may be itself. */
function firstAlike(declarations: Declarations, entries: Entry[], entry: Entry): Entry {
  const exports = declarations.exportsOf(entry);
  const isAmong = (other: Export): boolean =>
    exports.some(
      ({ name, symbol, isValue }) => name === other.name && symbol === other.symbol && isValue === other.isValue,
    );
  const isAlike = (others: Export[]): boolean => others.length === exports.length && others.every(isAmong);
  return defaultsFirst(entries).find((other) => isAlike(declarations.exportsOf(other))) ?? entry;
}

function findHomes(declarations: Declarations, entries: Entry[]): Homes {
  const homes: Homes = new Map();
  const offers = defaultsFirst(entries).flatMap((entry) =>
    declarations.exportsOf(entry).map((each) => ({ entry, ...each })),
  );
  const own = offers.filter(({ entry, symbol }) => statementsOf(symbol).some((node) => isWithin(entry.folder, node)));
  for (const { entry, name, symbol } of [...own, ...offers]) if (!homes.has(symbol)) homes.set(symbol, { entry, name });
  return homes;
}

function printExport({ name, symbol, isValue }: Export): string {
  const statements = statementsOf(symbol).map(printStatement);
  if (statements.length === 0) throw new Error(`The report cannot show the export ${name}, which has no declaration`);
  const isTypeOfValue = !isValue && symbol.valueDeclaration !== undefined;
  if (name === symbol.name && !isTypeOfValue) return statements.map((text) => `export ${text}`).join("\n");
  return [...statements, `export { ${referenceTo(symbol.name, name, isValue)} };`].join("\n");
}

function referenceTo(original: string, name: string, isValue: boolean): string {
  return `${isValue ? "" : "type "}${original === name ? name : `${original} as ${name}`}`;
}

/** What the statements lead to, directly or not, that no entry exports and no other page shows. It claims those. */
function claimReached(declarations: Declarations, homes: Homes, entry: Entry, from: ts.Node[]): ts.Symbol[] {
  const reached: ts.Symbol[] = [];
  const statements = new Set(from);
  for (const statement of statements) {
    for (const symbol of declarations.namedBy(statement)) {
      const ours = statementsOf(symbol).filter((node) => !node.getSourceFile().fileName.includes("/node_modules/"));
      if (ours.length === 0 || homes.has(symbol)) continue;
      homes.set(symbol, { entry, name: symbol.name });
      reached.push(symbol);
      for (const node of ours) statements.add(node);
    }
  }
  return reached.sort(byName);
}

function reportEntry(declarations: Declarations, homes: Homes, entry: Entry): string {
  const augmentations = declarations.augmentationsOf(entry);
  const own: Export[] = [];
  const references = new Map<string, string[]>();
  for (const each of declarations.exportsOf(entry).sort(byName)) {
    const home = homes.get(each.symbol);
    if (!home || home.entry === entry) own.push(each);
    else {
      const names = references.get(home.entry.specifier) ?? [];
      references.set(home.entry.specifier, [...names, referenceTo(home.name, each.name, each.isValue)]);
    }
  }
  const statements = [...own.flatMap(({ symbol }) => statementsOf(symbol)), ...augmentations];
  const reached = claimReached(declarations, homes, entry, statements);
  const sections = {
    Exports: own.map(printExport),
    "Exports declared elsewhere": [...references.keys()]
      .sort()
      .map((specifier) => printReference(references.get(specifier) ?? [], specifier)),
    Augmentations: augmentations.map(printStatement).sort(),
    "Reached, but not exported": reached.map((symbol) => statementsOf(symbol).map(printStatement).join("\n")),
  };
  return Object.entries(sections)
    .map(([heading, blocks]) => printSection(heading, entry.condition, blocks))
    .join("");
}

/** A page of Markdown for each specifier that users can import. */
export function reportApi(entries: Entry[]): Files {
  const declarations = new Declarations(entries);
  const homes = findHomes(declarations, entries);
  const pages: Files = new Map();
  for (const entry of entries) {
    const path = `${entry.specifier}.md`;
    const start = pages.get(path) ?? `# \`${entry.specifier}\`\n\nWritten by \`npm run api\`.\n`;
    const alike = firstAlike(declarations, entries, entry);
    const body =
      alike === entry
        ? reportEntry(declarations, homes, entry)
        : printSection("Exports", entry.condition, [`export * from "${alike.specifier}";`]);
    pages.set(path, start + body);
  }
  return new Map(Array.from(pages, ([path, text]) => [path, formatPage(text)]));
}
