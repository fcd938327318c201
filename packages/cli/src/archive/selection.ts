/** "./a//b/" and "a/b" name the same entry. */
function canonical(name: string): string {
  return name
    .split("/")
    .filter((part) => part !== "" && part !== ".")
    .join("/");
}

/** Whether a path is `name` or lies below it. The empty name is the top. */
function covers(name: string, path: string): boolean {
  return name === "" || path === name || path.startsWith(`${name}/`);
}

/** The entries that a command line chooses. With no names, that is all but the excluded ones. */
export class Selection {
  readonly #names: readonly string[];
  readonly #excluded: readonly string[];
  readonly #found = new Set<string>();

  constructor(names: readonly string[], excluded: readonly string[]) {
    this.#names = names.map(canonical);
    this.#excluded = excluded.map(canonical);
  }

  readonly includes = ({ name }: { name: string }): boolean => {
    if (this.#names.length + this.#excluded.length === 0) return true;
    const path = canonical(name);
    const matches = this.#names.filter((chosen) => covers(chosen, path));
    const exclusions = this.#excluded.filter((excluded) => covers(excluded, path));
    for (const match of [...matches, ...exclusions]) this.#found.add(match);
    return (this.#names.length === 0 || matches.length > 0) && exclusions.length === 0;
  };

  /** The names that no entry so far has matched. */
  get missing(): string[] {
    return this.#names.filter((name) => !this.#found.has(name));
  }

  /** The same for the excluded names. */
  get unusedExclusions(): string[] {
    return this.#excluded.filter((name) => !this.#found.has(name));
  }
}
