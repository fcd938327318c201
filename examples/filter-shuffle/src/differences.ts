// A record counts as one little-endian integer here. Neighbouring floats of like size are neighbouring integers too.

/** Added to every byte of a difference, so that small ones of either sign have the same high bytes. */
const BIAS = 0x80;

/** Adds the record before, times `sign`, to the record at `start`. */
function addPrevious(frame: Uint8Array, start: number, width: number, sign: number): void {
  for (let at = start, carry = 0; at < start + width; at++, carry >>= 8) {
    carry += frame[at] + sign * frame[at - width];
    frame[at] = carry;
  }
}

function addToEveryByte(frame: Uint8Array, width: number, amount: number): void {
  for (let start = 0; start < frame.length; start += width) {
    for (let at = start, carry = 0; at < start + width; at++, carry >>= 8) {
      carry += frame[at] + amount;
      frame[at] = carry;
    }
  }
}

/** Replaces each record by its difference from the one before, `order` times over. */
export function takeDifferences(frame: Uint8Array, width: number, order: number): void {
  for (let pass = 0; pass < order; pass++) {
    for (let start = frame.length - width; start > 0; start -= width) addPrevious(frame, start, width, -1);
  }
  if (order > 0) addToEveryByte(frame, width, BIAS);
}

/** The inverse of {@link takeDifferences}. */
export function sumDifferences(frame: Uint8Array, width: number, order: number): void {
  if (order > 0) addToEveryByte(frame, width, -BIAS);
  for (let pass = 0; pass < order; pass++) {
    for (let start = width; start < frame.length; start += width) addPrevious(frame, start, width, 1);
  }
}
