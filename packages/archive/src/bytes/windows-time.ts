/** From 1601, where Windows counts from, to 1970. */
const EPOCH_MILLISECONDS = 11_644_473_600_000;
const TICKS_PER_MILLISECOND = 10_000n;

/** An entry's time, from the ticks of 100 ns in which Windows, 7z and ZIP's NTFS field count. */
export function timeOfTicks(ticks: bigint): {
  /** To the millisecond. */
  mtime: Date;
  /** With its fraction, if there is one. */
  mtimeMs?: number;
} {
  const whole = Number(ticks / TICKS_PER_MILLISECOND) - EPOCH_MILLISECONDS;
  const fraction = Number(ticks % TICKS_PER_MILLISECOND) / Number(TICKS_PER_MILLISECOND);
  return fraction === 0 ? { mtime: new Date(whole) } : { mtime: new Date(whole), mtimeMs: whole + fraction };
}

/** A time in the ticks of Windows, which are negative before 1601. */
export function ticksOf(time: Date): bigint {
  return BigInt(time.getTime() + EPOCH_MILLISECONDS) * TICKS_PER_MILLISECOND;
}
