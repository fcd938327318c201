#!/usr/bin/env node
import { runCommand } from "@xzkit/cli";
import { commandInfo } from "./cli-info.js";

process.exitCode = await runCommand(process.argv.slice(2), commandInfo);
