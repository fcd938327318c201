// A node is a position that the optimal parser has settled: the cheapest step to it, and the context after that step.
import { choiceAt, costAt, IS_RESUMED, LENGTH_MASK, leadLengthAt } from "./arrivals";
import { applyChoice, setState, stateAfterStep, stateOf } from "./context";
import { chooseLiteral, chooseMatch } from "./guide";
import { GUIDE_CONTEXT, NODE_SIZE, NODES } from "./layout";

export const COST: usize = 20;
export const CHOICE: usize = 24;
/** The node before this one, until `choosePath` turns the links round. */
export const LINK: usize = 28;

/** @inline */
export function nodeAt(index: u32): usize {
  return NODES + index * NODE_SIZE;
}

/** @inline */
export function startPath(): void {
  applyChoice(NODES, GUIDE_CONTEXT, 0);
  setState(NODES, stateOf(GUIDE_CONTEXT));
  store<u32>(NODES, 0, COST);
}

/** @inline */
function originOf(index: u32, cost: u32): u32 {
  return index - max<u32>(cost & LENGTH_MASK, 1) - select<u32>(leadLengthAt(index) + 1, 0, cost & IS_RESUMED);
}

/** Makes the step with this cost and choice the way to `index`. @inline */
export function settleNode(index: u32, cost: u32, choice: u32): void {
  fillNode(nodeAt(index), originOf(index, cost), cost, choice);
}

/** Settles `index` by the cheapest offer that it has. */
export function settleArrival(index: u32): void {
  endStep(nodeAt(index), originOf(index, costAt(index)), costAt(index), choiceAt(index));
}

/** Makes `node` the end of a step from the node `origin`. */
export function endStep(node: usize, origin: u32, cost: u32, choice: u32): void {
  fillNode(node, origin, cost, choice);
}

/** @inline */
function fillNode(node: usize, origin: u32, cost: u32, choice: u32): void {
  const length = cost & LENGTH_MASK;
  const isResumed = cost & IS_RESUMED;
  applyChoice(node, nodeAt(origin), choice);
  // A resumed step ends with a literal and a repeat, which always leave state 8.
  setState(node, select<u32>(8, stateAfterStep(stateOf(nodeAt(origin)), length, choice), isResumed));
  store<u32>(node, cost, COST);
  store<u32>(node, choice, CHOICE);
  store<u32>(node, origin, LINK);
}

/** Chooses the steps that lead to the settled node `last`. */
export function choosePath(last: u32): void {
  let next: u32 = 0;
  for (let index = last; index; ) {
    const origin = load<u32>(nodeAt(index), LINK);
    store<u32>(nodeAt(index), next, LINK);
    next = index;
    index = origin;
  }

  for (let index = next; index; index = load<u32>(nodeAt(index), LINK)) {
    const cost = load<u32>(nodeAt(index), COST);
    const choice = load<u32>(nodeAt(index), CHOICE);
    const length = cost & LENGTH_MASK;
    if (cost & IS_RESUMED) {
      if (leadLengthAt(index)) chooseMatch(choice, leadLengthAt(index));
      chooseLiteral();
      chooseMatch(0, length);
    } else if (length) {
      chooseMatch(choice, length);
    } else {
      chooseLiteral();
    }
  }
}
