// A node is a position that the optimal parser has settled: the cheapest step to it, and the context after that step.
import { IS_RESUMED, LENGTH_MASK, leadLengthAt } from "./arrivals";
import { applyChoice, setState, stateAfterStep, stateOf } from "./context";
import { chooseLiteral, chooseMatch } from "./guide";
import { GUIDE_CONTEXT, NODE_SIZE, NODES } from "./layout";

const COST: usize = 20;
const CHOICE: usize = 24;
/** The node before this one, until `choosePath` turns the links round. */
const LINK: usize = 28;

/** @inline */
export function nodeAt(index: u32): usize {
  return NODES + index * NODE_SIZE;
}

/** @inline */
export function startPath(): void {
  applyChoice(NODES, GUIDE_CONTEXT, 0);
  setState(NODES, stateOf(GUIDE_CONTEXT));
}

/** Makes the step with this cost and choice the way to `index`. @inline */
export function settleNode(index: u32, cost: u32, choice: u32): void {
  const length = cost & LENGTH_MASK;
  const isResumed = cost & IS_RESUMED;
  const origin = index - max<u32>(length, 1) - select<u32>(leadLengthAt(index) + 1, 0, isResumed);
  const node = nodeAt(index);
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
