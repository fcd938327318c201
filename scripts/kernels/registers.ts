/**
 * Turns the named globals into locals of every function that touches them, in a module's text form.
 *
 * V8 keeps globals in memory, which costs a range coder a tenth of its speed, and AssemblyScript has no macros to share
 * locals with helpers. So the helpers are inlined and share globals, and this step moves those into registers. A
 * function must therefore set each one before it reads it, and save what it wants to keep.
 */
export function globalsToLocals(text: string, names: ReadonlySet<string>): string {
  const types = new Map<string, string>();
  for (const [, global = "", type = ""] of text.matchAll(/^ \(global (\S+) \(mut (\w+)\)/gm)) {
    if (names.has(global)) types.set(global, type);
  }

  return text.replace(/^( \(func .*\n)([\s\S]*?^ \)$)/gm, (_, signature: string, body: string) => {
    const used = new Set<string>();
    const rewritten = body.replace(/\(global\.(get|set) ([^\s)]+)/g, (access, verb: string, global: string) => {
      if (!types.has(global)) return access;
      if (verb === "get" && !body.includes(`(global.set ${global}\n`)) {
        throw new Error(`${signature.trim()} reads the register ${global} without setting it: is @inline missing?`);
      }
      used.add(global);
      return `(local.${verb} ${global}`;
    });
    const locals = [...used].map((global) => `  (local ${global} ${types.get(global)})\n`);
    return signature + locals.join("") + rewritten;
  });
}
