/** An `if` whose whole condition is a call of a function named `rarely`. */
const RARE_BRANCH = /\(if(\s+)\(call \$\S+\/rarely\b/g;

/**
 * Turns each `if (rarely(condition))` into a branch hint, in a module's text form. An engine that knows hints moves the
 * branch out of the way, so that the usual path has no jump. AssemblyScript has no way to say this.
 */
export function withBranchHints(text: string): string {
  return text.replace(RARE_BRANCH, '(@metadata.code.branch_hint "\\00") (if$1(block (result i32)');
}
