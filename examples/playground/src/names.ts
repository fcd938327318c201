/** The suffixes of the formats whose names are not theirs. */
const SUFFIXES: Readonly<Record<string, string>> = { lzip: "lz", "zip-lzma": "bin" };
const COMPRESSED = /\.(?:(?:xz|lzma|lz|bz2)|(txz|tlz|tbz2?))$/i;
const ARCHIVE = /\.(?:7z|zip|tar(?:\.\w+)?|t[xglb]z2?|deb)$/i;
const VOLUME = /^(.+)\.(\d{3,})$/;

export const claimsCompression = (name: string): boolean => COMPRESSED.test(name);
export const claimsArchive = (name: string): boolean => ARCHIVE.test(name);
export const claimsTar = (name: string): boolean => /\.tar$/i.test(name);

/** `"a.tar"` for `"a.tar.xz"` and `"a.txz"`. */
export function unpackedName(name: string): string {
  const bare = name.replace(COMPRESSED, (_, tar) => (tar ? ".tar" : ""));
  return bare === name || bare === "" ? `${name}.unpacked` : bare;
}

/** `"a"` for `"a.tar.xz"`. */
export function stemOf(name: string): string {
  return name.replace(ARCHIVE, "") || "archive";
}

/** `"a-2.txt"` for the second `"a.txt"`. */
export function numbered(name: string, number: number): string {
  return number === 1 ? name : name.replace(/(?<=[^/])(\.[^./]*)?$/, `-${number}$1`);
}

/** `"a.txt.xz"`, and `"a-2.txt.xz"` for the second result. */
export function resultName(input: string, format: string, number: number): string {
  return `${numbered(input, number)}.${SUFFIXES[format] ?? format}`;
}

/** `"a.7z"` and 2 for `"a.7z.002"`. */
export function volumeOf(name: string): { stem: string; number: number } | undefined {
  const [, stem, number] = VOLUME.exec(name) ?? [];
  return stem === undefined ? undefined : { stem, number: Number(number) };
}

/** The parts of an entry's name that keep it inside the folder it is saved to. */
export function safeParts(name: string): string[] {
  return name.split(/[/\\]/).filter((part) => part !== "" && part !== "." && part !== "..");
}
