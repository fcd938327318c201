#!/usr/bin/env node
import "./platform.node.js";
import { runCommand } from "@xzkit/cli";
import manifest from "../../../package.json" with { type: "json" };
import { canStartWebAssembly } from "./webassembly-probe.js";

if (!canStartWebAssembly()) await import("./platform.no-wasm.js");
process.exitCode = await runCommand(process.argv.slice(2), { version: manifest.version });
