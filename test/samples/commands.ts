/** Commands that need nothing but the sample's folder. */
const LOCAL = /^(\w+=\S+ )*(xzkit|xzkit-archive|tar|cat|head|grep|wc)( |$)/;

/** The commands of a shell sample that run one of ours, and need no network and no other program. */
export function commandsIn(code) {
  return code
    .replaceAll("\\\n", " ")
    .replaceAll("npx xzkit", "xzkit")
    .split("\n")
    .map((line) => line.split(/\s+# /))
    .flatMap(([line, comment = ""]) => line.split("&&").map((command) => ({ command: command.trim(), comment })))
    .filter(({ command }) => command.includes("xzkit") && !command.includes("://"))
    .filter(({ command }) => command.split(/[|;]/).every((part) => LOCAL.test(part.trim())));
}

/** What a comment such as "writes a.xz and removes a.txt" says: for each file, whether it is there afterwards. */
export function claimsIn(comment) {
  const claims = comment.matchAll(/\b(writes|keeps|removes) ([\w/-]+(?:\.\w+)+)/g);
  return Array.from(claims, ([, verb, name]) => [name, verb !== "removes"]);
}
