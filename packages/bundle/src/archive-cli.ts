#!/usr/bin/env node
import { runArchiveCommand } from "@xzkit/cli";
import { commandInfo } from "./cli-info.js";

process.exitCode = await runArchiveCommand(process.argv.slice(2), {
  ...commandInfo,
  archivePlugins: async () => (await import("./archive-plugins.node.js")).archivePlugins,
});
