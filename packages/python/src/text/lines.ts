import type { TextReader } from "./text-reader.js";

/** Python's `newline`: undefined translates every ending to `"\n"`, `""` keeps them all, and any other is the only one. */
export type Newline = "" | "\n" | "\r" | "\r\n" | undefined;

/** How long the first `count` code points of `text` are, and how many it has of them. */
function measure(text: string, count: number): [length: number, count: number] {
  if (count === Infinity) return [text.length, 0];
  let length = 0;
  let counted = 0;
  for (; counted < count && length < text.length; counted++) length += (text.codePointAt(length) ?? 0) > 0xffff ? 2 : 1;
  return [length, counted];
}

/** Where the next character is that may end a line or needs translating; -1 if `text` has none. */
function findBreak(text: string, newline: Newline, isLine: boolean): number {
  if (!isLine) return newline === undefined ? text.indexOf("\r") : -1;
  return newline ? text.indexOf(newline.charAt(0)) : text.search(/[\r\n]/);
}

/** Reads up to `size` code points. `isLine` stops it after a line ending. */
export function readText(reader: TextReader, newline: Newline, size: number, isLine: boolean): string {
  let result = "";
  for (let left = size; left > 0; ) {
    const text = reader.peek();
    if (text === "") break;
    const breakAt = findBreak(text, newline, isLine);
    const [length, count] = measure(breakAt < 0 ? text : text.slice(0, breakAt + 1), left);
    reader.consume(length);
    left -= count;
    if (breakAt < 0 || length <= breakAt) {
      result += text.slice(0, length);
      continue;
    }

    const mayPair = text[breakAt] === "\r" && newline !== "\r" && (newline === undefined || left > 0);
    const isPair = mayPair && reader.peek().startsWith("\n");
    if (isPair) reader.consume(1);
    result += text.slice(0, breakAt) + (newline === undefined ? "\n" : isPair ? "\r\n" : text.charAt(breakAt));
    if (isLine && (isPair || newline !== "\r\n")) break;
  }
  return result;
}
