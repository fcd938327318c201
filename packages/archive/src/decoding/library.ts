import type { LzmaError } from "@xzkit/core";

/**
 * For a method whose decoder is another library's. That library's errors are turned into ours by `explain`, while those
 * of the input, such as an abort, pass as they are.
 */
export async function* throughLibrary(
  input: AsyncIterable<Uint8Array>,
  decode: (input: AsyncIterable<Uint8Array>) => AsyncIterable<Uint8Array>,
  explain: (error: Error) => LzmaError,
): AsyncGenerator<Uint8Array, void> {
  let failure: { error: unknown } | undefined;
  async function* watched(): AsyncGenerator<Uint8Array, void> {
    const iterator = input[Symbol.asyncIterator]();
    const remember = (error: unknown): never => {
      failure = { error };
      throw error;
    };
    for (let next = await iterator.next().catch(remember); !next.done; next = await iterator.next().catch(remember))
      yield next.value;
  }
  try {
    yield* decode(watched());
  } catch (error) {
    throw failure ? failure.error : explain(error instanceof Error ? error : new Error(String(error)));
  }
}
