/** The whole numbers from `minimum` to `maximum` that are multiples of `step`. */
export interface Range {
  minimum: number;
  maximum: number;
  step: number;
}

const MIB = 1 << 20;

function largestAccepted({ minimum, maximum, step }: Range, isAccepted: (value: number) => boolean): number {
  let [low, high] = [Math.ceil(minimum / step), Math.floor(maximum / step)];
  if (isAccepted(high * step)) return high * step;
  while (high - low > 1) {
    const middle = low + Math.floor((high - low) / 2);
    if (isAccepted(middle * step)) low = middle;
    else high = middle;
  }
  return low * step;
}

/** `"4096 to 440MiB"`: both ends can be typed in, and are accepted. */
export function describeRange(range: Range, isAccepted: (value: number) => boolean, isSize: boolean): string {
  const largest = largestAccepted(range, isAccepted);
  const end = isSize && largest >= 16 * MIB ? `${Math.floor(largest / MIB)}MiB` : largest;
  return `${range.minimum} to ${end}${range.step > 1 ? `, in steps of ${range.step}` : ""}`;
}
