import { run } from "../support/tools.js";

// npm's own variables would point the inner npm at this repository.
const OWN_VARIABLES = /^npm_(package|lifecycle|config_(local_prefix|loglevel))/;
const env = Object.fromEntries(Object.entries(process.env).filter(([name]) => !OWN_VARIABLES.test(name)));

/** What a tool prints when it is run in `folder`. */
export const text = (folder, tool, ...args) => Buffer.from(run(tool, args, "", { cwd: folder, env })).toString();

export const npm = (folder, ...args) => text(folder, "npm", ...args, "--prefer-offline", "--no-audit", "--no-fund");
