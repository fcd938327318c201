import { equal, startsWith } from "../generate/bytes.js";
import type { Trait } from "../generate/traits.js";
import { Fault, type Trial } from "../harness/trial.js";
import { type Command, runCommand } from "../reference/commands.js";
import { type Answer, library, type Query } from "../reference/library.js";
import { DIFFERENCES, type Dispute } from "./differences.js";
import { type Outcome, summary } from "./outcome.js";

/** A case, and what xzkit made of it. */
export interface Verdict {
  trial: Trial;
  input: Uint8Array;
  ours: Outcome;
  /** What the input is known to hold. It is asked only to explain a difference. */
  has(trait: Trait): boolean;
}

/** Decoders may notice damage sooner or later, but what they have written by then must match. */
function agree(ours: Outcome, theirs: Answer): boolean {
  if (theirs.status !== "end") {
    return (
      ours.error !== undefined && (startsWith(ours.output, theirs.output) || startsWith(theirs.output, ours.output))
    );
  }
  return !ours.error && equal(ours.output, theirs.output) && (theirs.consumed ?? ours.consumed) === ours.consumed;
}

export function compare(verdict: Verdict, referee: Dispute["referee"], theirs: Answer): void {
  const { trial, ours } = verdict;
  trial.count(`compared: ${referee}`);
  if (agree(ours, theirs)) return;
  const dispute = { ...verdict, target: trial.target, referee, theirs };
  const [name] = Object.entries(DIFFERENCES).find(([, explains]) => explains(dispute)) ?? [];
  if (name === undefined) {
    const { output, status, consumed = "its end", reason = "" } = theirs;
    throw new Fault(
      `xzkit gives ${summary(ours)}; ${referee} gives ${output.length} bytes, then "${status}" at ${consumed} ${reason}`,
    );
  }
  trial.count(`differences: ${name}`);
}

/** The library starts `skip` bytes into the input. */
export function compareWithLibrary(verdict: Verdict, query: Query, skip = 0): void {
  if (!library.isAvailable) return;
  const answer = library.ask(query, verdict.input.subarray(skip)).then((theirs) => {
    if (theirs.consumed !== undefined) theirs.consumed += skip;
    compare(verdict, query.format === "bz2" ? "libbz2" : "liblzma", theirs);
  });
  verdict.trial.later(answer);
}

export function compareWithCommand(verdict: Verdict, command: Command, args: string[], file = verdict.input): void {
  const theirs = runCommand(command, args, file);
  if (theirs) compare(verdict, command, theirs);
}
