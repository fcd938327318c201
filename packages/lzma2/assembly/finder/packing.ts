// Lists travel between threads without their unused bytes, each behind two bytes for its position in the batch.
import { LIST_SIZE, QUEUE } from "./layout";
import { listOf, sizeOfList } from "./match-list";
import { queueEnd } from "./roots";
import { batchStart } from "./settings";

/** Copying it whole is cheaper than minding its size. @inline */
function copyList(target: usize, source: usize): void {
  if (ASC_FEATURE_SIMD) {
    v128.store(target, v128.load(source));
    v128.store(target, v128.load(source, 16), 16);
  } else {
    for (let offset: usize = 0; offset < LIST_SIZE; offset += 4)
      store<u32>(target + offset, load<u32>(source + offset));
  }
}

/** Packs the lists that this instance's trees have made for the batch, and returns their end. */
export function packLists(target: usize): usize {
  for (let queued = QUEUE, end = queueEnd; queued < end; queued += 4) {
    const at = load<usize>(queued);
    store<u16>(target, at - batchStart);
    copyList(target + 2, listOf(at));
    target += 2 + sizeOfList(listOf(at));
  }
  return target;
}

export function unpackLists(source: usize, end: usize): void {
  for (; source < end; source += 2 + sizeOfList(source + 2)) {
    copyList(listOf(batchStart + load<u16>(source)), source + 2);
  }
}
