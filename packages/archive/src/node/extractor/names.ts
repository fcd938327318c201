/** The longest name or link target that is accepted: Linux's limit on a path. */
export const MAX_PATH_LENGTH = 4096;

const ROOTED = /^([/\\]|[a-z]:)/i;
const PARENT = /(^|[/\\])\.\.([/\\]|$)/;
/** An empty part, a "." or a backslash. */
const ODD_PART = /(^|\/)\.?(\/|$)|\\/;
const WINDOWS_DEVICE = /^(con|prn|aux|nul|conin\$|conout\$|(com|lpt)[0-9¹²³]) *(\.|$)/i;
// A colon names a stream of another file. A last dot or space is dropped, which makes another name.
const WINDOWS_SPECIAL = /[<>:"|?*]|[^ -\uffff]|[. ]$/;

const IS_WINDOWS = process.platform === "win32";

/** Whether a path starts at a root, a drive or a network share, on any system. */
export function isRooted(path: string): boolean {
  return ROOTED.test(path);
}

/** The parts of a path as this system reads it. Outside Windows, a backslash is a character like any other. */
export function partsOf(path: string, isWindows = IS_WINDOWS): string[] {
  return path.split(isWindows ? /[/\\]/ : "/").filter((part) => part !== "");
}

/** Why no system can take this text as a path, if that is so. */
export function textFault(path: string): string | undefined {
  if (path.length > MAX_PATH_LENGTH) return `is longer than ${MAX_PATH_LENGTH} characters`;
  return path.includes("\0") ? "holds a NUL character" : undefined;
}

/** A name without what makes it absolute on this system. Elsewhere than on Windows, `c:notes` is an ordinary name. */
export function withoutRoot(name: string, isWindows = IS_WINDOWS): string {
  return name.replace(isWindows ? /^([/\\]{2}[?.][/\\])?([/\\]|[a-z]:)*/i : /^\/+/, "");
}

/** Why a name cannot be extracted as it is, if that is so. What would escape on one system is refused on all. */
export function nameFault(name: string, isWindows = IS_WINDOWS): string | undefined {
  return isRooted(name) ? "is an absolute or drive path" : relativeNameFault(name, isWindows);
}

/** The same for a name that has no root. */
export function relativeNameFault(name: string, isWindows = IS_WINDOWS): string | undefined {
  if (PARENT.test(name)) return 'has ".." in its path';
  const isReserved = (part: string): boolean =>
    part !== "." && (WINDOWS_DEVICE.test(part) || WINDOWS_SPECIAL.test(part));
  if (isWindows && partsOf(name, true).some(isReserved)) return "has a name that Windows reserves";
  return textFault(name);
}

/** Where a faultless name goes, below the root and with "/" between its parts. As in GNU tar, `strip` counts a ".". */
export function relativePath(name: string, strip: number): string {
  if (strip === 0 && !ODD_PART.test(name)) return name;
  return partsOf(name)
    .slice(strip)
    .filter((part) => part !== ".")
    .join("/");
}

/** The folder of a relative path. The root is the empty path. */
export function parentOf(path: string): string {
  return path.slice(0, Math.max(0, path.lastIndexOf("/")));
}
