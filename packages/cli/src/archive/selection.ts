/** "./a//b/" and "a/b" name the same entry. */
function canonical(name: string): string {
  return name
    .split("/")
    .filter((part) => part !== "" && part !== ".")
    .join("/");
}

const CLASSES: Readonly<Record<string, string>> = {
  ...{ alpha: "\\p{L}", digit: "0-9", alnum: "\\p{L}0-9", upper: "\\p{Lu}", lower: "\\p{Ll}", space: "\\s" },
  ...{ blank: " \\t", punct: "\\p{P}\\p{S}", xdigit: "0-9A-Fa-f", cntrl: "\\p{Cc}" },
};
const TOKEN = /\\.|\*+|\[[!^]?\]?(?:\[:[a-z]+:\]|[^\]])*\]|./gsu;

const exactly = (text: string): string => text.replace(/[$()*+.?[\\\]^{|}]/g, "\\$&");

function sourceOfSet(token: string): string {
  const [, negation, members = ""] = /^\[([!^]?)(.*)\]$/s.exec(token) ?? [];
  const body = members.replace(/\[:([a-z]+):\]|./gsu, (char, name) => (name ? (CLASSES[name] ?? "") : exactly(char)));
  return `[${negation ? "^" : ""}${body}]`;
}

/** As in tar, wildcards match slashes too. */
function sourceOfToken(token: string): string {
  if (token.startsWith("*")) return ".*";
  if (token === "?") return ".";
  return token.length > 1 && token.startsWith("[") ? sourceOfSet(token) : exactly(token.replace(/^\\(?=.)/s, ""));
}

/** Matches a path that is `name`, taken as it is or as a pattern, or that lies below one. The empty name is the top. */
function matcherOf(name: string, { isAnchored = true, isLiteral = false } = {}): RegExp {
  const matching = (source: string): RegExp => new RegExp(`${isAnchored ? "^" : "(?:^|/)"}(?:${source})(?:/|$)`, "su");
  if (name === "") return /^/;
  try {
    return matching(isLiteral ? exactly(name) : `${exactly(name)}|${name.replace(TOKEN, sourceOfToken)}`);
  } catch {
    // A range that runs backwards.
    return matching(exactly(name));
  }
}

/** The entries that a command line chooses. With no names, that is all but the excluded ones. */
export class Selection {
  readonly #names: readonly [string, RegExp][];
  readonly #excluded: readonly RegExp[];
  readonly #found = new Set<string>();

  /** A name that one of the `known` entries has is no pattern. */
  constructor(names: readonly string[], excluded: readonly string[], known: readonly { name: string }[] = []) {
    const paths = known.map(({ name }) => `${canonical(name)}/`);
    const isLiteral = (name: string): boolean => paths.some((path) => path.startsWith(`${name}/`));
    this.#names = names.map(canonical).map((name) => [name, matcherOf(name, { isLiteral: isLiteral(name) })]);
    this.#excluded = excluded.map((name) => matcherOf(canonical(name), { isAnchored: /^\.?\//.test(name) }));
  }

  readonly includes = ({ name }: { name: string }): boolean => {
    if (this.#names.length + this.#excluded.length === 0) return true;
    const path = canonical(name);
    const matches = this.#names.filter(([, matcher]) => matcher.test(path));
    for (const [match] of matches) this.#found.add(match);
    return (this.#names.length === 0 || matches.length > 0) && !this.#excluded.some((matcher) => matcher.test(path));
  };

  /** The names that no entry so far has matched. */
  get missing(): string[] {
    return this.#names.map(([name]) => name).filter((name) => !this.#found.has(name));
  }
}
