/**
 * The `xzkit` and `xzkit-archive` commands. They work with the plug-ins of the default registry, and register none.
 *
 * @module @xzkit/cli
 */
export { runArchiveCommand } from "./archive/command.js";
export { type CommandInfo, runCommand } from "./command.js";
