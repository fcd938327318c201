#!/usr/bin/env node
import "./platform.node.js";
import { runCommand } from "@xzkit/cli";
import manifest from "../../../package.json" with { type: "json" };

process.exitCode = await runCommand(process.argv.slice(2), { version: manifest.version });
