import { join } from "node:path";
import { fileURLToPath } from "node:url";

export const benchFolder: string = fileURLToPath(new URL("..", import.meta.url));
export const corpusFolder: string = join(benchFolder, "corpus");
export const docsFolder: string = join(benchFolder, "../docs");
export const resultsFile: string = join(benchFolder, "results.json");
export const probeScript: string = join(benchFolder, "generated/probe.mjs");
/** The built product, as users get it. */
export const xzkitEntry: string = join(benchFolder, "../dist/index.node.js");
