import { optionError } from "@xzkit/core";
import { unlessAborted } from "../bytes/waiting.js";

/**
 * Asks the option `filter`. A promise would count as yes, and so take what the user meant to leave out.
 *
 * @internal
 */
export function isChosen<Entry>(filter: ((entry: Entry) => boolean) | undefined, entry: Entry): boolean {
  const answer: unknown = filter ? filter(entry) : true;
  if (!(answer instanceof Promise)) return Boolean(answer);
  answer.catch(() => {});
  throw optionError("filter", "it must answer at once, and gave a promise");
}

/** Calls the option `onEntry`, and gives something to await if that does. */
export function announce<Entry>(
  onEntry: ((entry: Entry) => void) | undefined,
  entry: Entry,
  signal: AbortSignal | undefined,
): Promise<unknown> | undefined {
  const result: unknown = onEntry?.(entry);
  return result instanceof Promise ? unlessAborted(result, signal) : undefined;
}
