/**
 * The `xzkit` command. It works with the plug-ins of the default registry, and registers none itself.
 *
 * @module @xzkit/cli
 */
export { type CommandInfo, runCommand } from "./command.js";
