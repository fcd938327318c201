import { type ArchivePlugins, withPlugins } from "@xzkit/archive";
import { defaultRegistry } from "@xzkit/core";
import { describeFailure } from "../failures.js";
import { endOnClosedPipe } from "../io/stdout.js";
import { Reporter } from "../reporter.js";
import { Verbosity } from "../settings.js";
import { runAdd, runDelete } from "./change.js";
import { runTest } from "./content.js";
import { runCreate } from "./create.js";
import { runExtract } from "./extract.js";
import { runList } from "./list.js";
import { type Invocation, PROGRAM } from "./settings.js";
import { explain } from "./wording.js";

const COMMANDS = {
  create: runCreate,
  add: runAdd,
  delete: runDelete,
  list: runList,
  extract: runExtract,
  test: runTest,
};

/** Does all that needs the library, and returns the exit status. */
export async function run(invocation: Invocation | Error, given: ArchivePlugins | undefined): Promise<number> {
  const verbosity = invocation instanceof Error ? Verbosity.errors : invocation.settings.verbosity;
  const reporter = new Reporter({ verbosity, warningsCount: true }, PROGRAM);
  if (invocation instanceof Error) {
    reporter.error(invocation.message);
    reporter.error(`Try '${PROGRAM} --help' for more information.`);
    return reporter.exitStatus;
  }
  endOnClosedPipe();
  const { plugins } = invocation.settings;
  try {
    if (plugins.length > 0) await (await import("../plugins.js")).loadPlugins(plugins);
  } catch (error) {
    reporter.error(describeFailure(error));
    return reporter.exitStatus;
  }
  const standard = given ?? (await import("./usual-plugins.js")).usualPlugins;
  const { registry } = withPlugins({ registry: defaultRegistry }, standard);
  try {
    await COMMANDS[invocation.command]({ ...invocation, reporter, registry });
  } catch (error) {
    reporter.error(explain(error, invocation));
  }
  return reporter.exitStatus;
}
