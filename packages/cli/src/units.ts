const UNITS = ["B", "KiB", "MiB", "GiB", "TiB"];
export const MIB = 1 << 20;

/** As C's printf, which rounds an exact tie to the even digit where `toFixed` rounds it up. */
function fixed(value: number, digits: number): string {
  const isTie = (value * 2 ** (digits + 1)) % 2 === 1;
  const below = Math.floor(value * 10 ** digits);
  return (isTie && below % 2 === 0 ? below / 10 ** digits : value).toFixed(digits);
}

/** A size as xz shows it: in the first unit that keeps it under 10,000. */
export function readableSize(bytes: number): string {
  let unit = 0;
  while (unit < UNITS.length - 1 && bytes / 1024 ** unit > 9999.9) unit++;
  return unit === 0 ? `${bytes} B` : `${fixed(bytes / 1024 ** unit, 1)} ${UNITS[unit]}`;
}

/** Rounded up. */
export function mebibytes(bytes: number): string {
  return `${Math.ceil(bytes / MIB)} MiB`;
}

export function ratioOf(compressed: number, uncompressed: number): string {
  const ratio = compressed / uncompressed;
  return ratio <= 9.999 ? fixed(ratio, 3) : "---";
}

/** A line of progress: `details` between the share done and the time left, or else before the time taken. */
export function progressLine(details: string, share: number | undefined, seconds: number): string {
  if (!share || share > 1) return `${details}  ${clockTime(seconds)}`;
  const left = clockTime((seconds * (1 - share)) / share);
  return `${(Math.floor(share * 1000) / 10).toFixed(1)} %  ${details}  ${left} left`;
}

/** `"0:07"` or `"1:02:03"`. */
export function clockTime(seconds: number): string {
  const whole = Math.round(seconds);
  const [hours, minutes] = [Math.floor(whole / 3600), Math.floor(whole / 60) % 60];
  const padded = (count: number): string => String(count).padStart(2, "0");
  return `${hours > 0 ? `${hours}:${padded(minutes)}` : minutes}:${padded(whole % 60)}`;
}
