// The optimal parser takes its prices from the guide: a copy of the coder's model from some time before, trained since
// on the parser's own choices. So it need not wait for the coder, and segments can be parsed side by side.
import { MODEL_END } from "../model";
import { REPS } from "./context";
import { CONTEXT, GUIDE, LITERALS } from "./layout";
import { addLiterals, addMatch, position } from "./sequences";
import { encodeLiteral, encodeMatch } from "./symbols";

/** Like every address of the model, it stands for the one that lies `GUIDE` higher. */
export let guideLiterals: usize = 0;
/** How many matches have been chosen. It tells the prices when they are stale. */
export let matchCount: u32 = 0;
let literalsSize: usize = 0;

/** The guide's literal coders follow the coder's. */
export function setLiteralsSize(size: usize): void {
  literalsSize = size;
  guideLiterals = LITERALS + size - GUIDE;
}

/** Copies the coder's context and probabilities. */
export function saveSnapshot(snapshot: usize): void {
  memory.copy(snapshot, CONTEXT, MODEL_END - CONTEXT);
  memory.copy(snapshot + MODEL_END, LITERALS, literalsSize);
}

export function copyToGuide(snapshot: usize): void {
  memory.copy(GUIDE + CONTEXT, snapshot, MODEL_END - CONTEXT);
  memory.copy(GUIDE + guideLiterals, snapshot + MODEL_END, literalsSize);
}

export function chooseLiteral(): void {
  encodeLiteral(false, guideLiterals, position);
  addLiterals(1);
}

export function chooseMatch(choice: u32, length: u32): void {
  encodeMatch(false, position, choice, choice - REPS, length);
  addMatch(choice, length);
  matchCount += <u32>(length > 1);
}
