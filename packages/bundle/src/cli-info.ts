import type { CommandInfo } from "@xzkit/cli";
import manifest from "../../../package.json" with { type: "json" };
import { canStartWebAssembly } from "./webassembly-probe.js";

/** Loads the library, which `--version` and `--help` do without. */
async function prepare(): Promise<void> {
  await import("./platform.node.js");
  await import("./cli-plugins.js");
  if (!canStartWebAssembly()) await import("./platform.no-wasm.js");
}

export const commandInfo: CommandInfo = { version: manifest.version, prepare };
