// How hard the optimal parser tries.

/** A position is passed over if the next one costs less than this much more: little that starts there could win. */
export let haste: i32 = 0;
/** Where the thorough mode keeps its rivals. It is zero in the other modes. */
export let rivalTable: usize = 0;

/** `price` is in sixteenths of a bit. */
export function setEffort(price: i32, rivals: usize): void {
  haste = price;
  rivalTable = rivals;
}
