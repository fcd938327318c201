/** Multiplying by this lays seven copies of a 7-bit number side by side, so byte n starts with its bit n. */
const SEVEN_COPIES: u64 = 0x40810204081;

/**
 * The sum of `value >> 1`, `value >> 2` and so on to `value >> 7`, for a byte `value`. The 7 bits of `choice`, from the
 * highest, say which terms count. It is a dot product of two vectors of bytes, which one multiplication leaves in byte 6.
 * @inline
 */
export function sumOfHalvings(value: u32, choice: u32): u32 {
  const terms = (<u64>(value >> 1) * SEVEN_COPIES) & 0x0103070f1f3f7f;
  const choices = (<u64>choice * SEVEN_COPIES) & 0x01010101010101;
  return <u32>((terms * choices) >> 48) & 0xff;
}
