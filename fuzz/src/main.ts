import { type Arguments, readArguments, USAGE } from "./arguments.js";
import { fuzz } from "./harness/supervisor.js";
import { casesIn, formatTally, reportFailure } from "./report.js";

const MAX_FAILURES = 50;
const PROGRESS_SECONDS = 60;

async function run(settings: Arguments): Promise<number> {
  const stop = new AbortController();
  const start = performance.now();
  const elapsed = (): number => (performance.now() - start) / 1000;
  let nextProgress = PROGRESS_SECONDS;
  let failures = 0;
  process.on("SIGINT", () => stop.abort());
  console.log(`Seed ${settings.seed}`);
  const tally = await fuzz({
    ...settings,
    signal: stop.signal,
    onFailure(failure) {
      console.log(reportFailure(failure, settings.seed));
      if (++failures === MAX_FAILURES) stop.abort();
    },
    onProgress(sofar) {
      if (elapsed() >= settings.seconds) stop.abort();
      if (elapsed() < nextProgress) return;
      nextProgress += PROGRESS_SECONDS;
      console.log(`${casesIn(sofar)} cases after ${Math.round(elapsed())} s`);
    },
  });
  console.log(formatTally(tally));
  console.log(`${casesIn(tally)} cases in ${Math.round(elapsed())} s with seed ${settings.seed}: ${failures} failed`);
  return failures > 0 ? 1 : 0;
}

try {
  const settings = readArguments();
  if (settings.help) console.log(USAGE);
  else process.exitCode = await run(settings);
} catch (error) {
  console.error(`${error instanceof Error ? error.message : error}\n\n${USAGE}`);
  process.exitCode = 2;
}
