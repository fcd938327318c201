/** A figure beside the bound that it should keep. */
export interface Target {
  subject: string;
  measured: string;
  bound: string;
  isMet: boolean;
}

/** A mark on the chart of speed against size. */
export interface Point {
  contender: string;
  preset: string;
  megabytesPerSecond: number;
  /** The compressed size, as a percentage of the input's. */
  percent: number;
}

/** What a section measured. */
export interface Findings {
  title: string;
  method: string;
  /** The first row is the heading. */
  table: string[][];
  targets: Target[];
  points?: Point[];
}

type Format = (value: number) => string;

export const asSeconds: Format = (seconds) => `${seconds.toFixed(seconds < 1 ? 3 : 2)} s`;
export const asMilliseconds: Format = (seconds) => `${(seconds * 1000).toFixed(1)} ms`;
export const asRatio: Format = (ratio) => `${ratio.toFixed(2)} ×`;
export const asFineRatio: Format = (ratio) => `${ratio.toFixed(4)} ×`;
export const asBytes: Format = (size) => `${size.toLocaleString("en-US")} B`;

export function asMegabytes(size: number | undefined): string {
  return size === undefined ? "" : `${(size / 1e6).toFixed(size < 1e7 ? 1 : 0)} MB`;
}

export function atMost(subject: string, value: number, bound: number, format: Format = asRatio): Target {
  return { subject, measured: format(value), bound: `at most ${format(bound)}`, isMet: value <= bound };
}

export function under(subject: string, value: number, bound: number): Target {
  return { subject, measured: asRatio(value), bound: `under ${asRatio(bound)}`, isMet: value < bound };
}

export function atLeast(subject: string, value: number, bound: number): Target {
  return { subject, measured: asRatio(value), bound: `at least ${asRatio(bound)}`, isMet: value >= bound };
}

export function bestOf(rounds: number): string {
  return rounds === 1 ? "one round" : `best of ${rounds} rounds`;
}
