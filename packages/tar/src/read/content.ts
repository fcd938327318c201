import { type ByteReader, quoted, type ReadContext } from "@xzkit/archive";
import type { TarEntry } from "../entry.js";
import { truncated } from "./faults.js";

const HOLE_CHUNK_SIZE = 256 << 10;

/**
 * The content that `input` stands before. `bounds` has the start and the end of each stretch that is stored, and the
 * rest is null bytes.
 */
export async function* contentChunks(
  input: ByteReader,
  { name, size }: TarEntry,
  bounds: readonly number[],
  context: ReadContext,
): AsyncGenerator<Uint8Array, void> {
  let position = 0;
  for (let index = 0; position < size; index++) {
    const end = bounds[index] ?? size;
    if (index % 2 === 0) {
      for (; position < end; position = Math.min(end, position + HOLE_CHUNK_SIZE)) {
        // A hole of any size takes no input, so the decoder cannot be the one to let the event loop turn.
        await context.breathe();
        yield new Uint8Array(Math.min(end - position, HOLE_CHUNK_SIZE));
      }
      continue;
    }
    // By position, so that a read which is overtaken by the iteration takes nothing of the next entry.
    const storedEnd = input.position + end - position;
    while (input.position < storedEnd) {
      if (input.atHand === 0 && !(await input.fill())) throw truncated(`inside ${quoted(name)}`);
      yield input.take(storedEnd - input.position);
    }
    position = end;
  }
}
