import { isBusy, startActivity } from "./activity.js";
import { setText } from "./dom.js";
import { pointToFormError, readContenders } from "./form/contenders.js";
import { currentInput } from "./input.js";
import { addFailure, addResult, clearFailures } from "./results.js";
import { count, messageOf } from "./text.js";
import { runJob } from "./work/client.js";

/** Runs what is ticked, one after another so that no timing disturbs the next. */
export async function compare(): Promise<void> {
  if (isBusy()) return;
  const input = currentInput();
  const contenders = readContenders();
  if (!input) return setText("status", "Choose one file or the sample first");
  if (!contenders) return pointToFormError();
  if (contenders.length === 0) return setText("status", "Tick something to run");

  await startActivity(async (watcher, signal) => {
    clearFailures();
    let failures = 0;
    for (const [index, contender] of contenders.entries()) {
      const watch = watcher(`${index + 1} of ${contenders.length}, ${contender.label}`);
      try {
        addResult(contender, input, await runJob(watch, "trial", input, contender.options));
      } catch (error) {
        signal.throwIfAborted();
        addFailure(contender, messageOf(error));
        failures++;
      }
    }
    return failures === 0 ? "Done, and verified by a round trip" : `Done, with ${count(failures, "failure")}`;
  });
}
