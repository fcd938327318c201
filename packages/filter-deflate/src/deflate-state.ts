// pako allocates 256 KiB for a stream, which takes longer than deflating a small file. So the last one is used again.
import { Z_DEFAULT_STRATEGY, ZStream, zlibDeflateInit2, zlibDeflateReset } from "pako";
import { type Framing, WINDOW_BITS } from "./coders.js";

const DEFLATED = 8;
const MEMORY_LEVEL = 8;
/** zlib's matches depend on how its window was filled, so it is fed in pieces whose bounds depend on the data alone. */
export const PIECE_SIZE: number = 32 << 10;

export interface DeflateState {
  readonly framing: Framing;
  readonly level: number;
  readonly stream: ZStream;
  /** The input that is gathered. */
  readonly piece: Uint8Array;
}

let spare: DeflateState | undefined;

export function takeState(framing: Framing, level: number): DeflateState {
  const last = spare;
  spare = undefined;
  if (last?.framing === framing && last.level === level) return last;
  const stream = new ZStream();
  zlibDeflateInit2(stream, level, DEFLATED, WINDOW_BITS[framing], MEMORY_LEVEL, Z_DEFAULT_STRATEGY);
  stream.output = new Uint8Array(PIECE_SIZE);
  return { framing, level, stream, piece: new Uint8Array(PIECE_SIZE) };
}

/** Takes back a state whose stream has ended. */
export function returnState(state: DeflateState): void {
  // The hash of the last position reads a byte beyond the data, so what stays in the window would change the next output.
  const { window }: { window: Uint8Array } = state.stream.state;
  window.fill(0, 0, state.stream.total_in);
  zlibDeflateReset(state.stream);
  spare = state;
}
