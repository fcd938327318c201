import { hasCode, OutputFailure } from "../failures.js";
import { dieOf } from "../signals.js";
import { needsStream, writeFully } from "./descriptor.js";

function writeToStream(bytes: Uint8Array): Promise<void> {
  return new Promise((resolve, reject) => process.stdout.write(bytes, (error) => (error ? reject(error) : resolve())));
}

/** Ends the process quietly when the reader of standard output has gone. Other failures are left to the writer. */
export function endOnClosedPipe(): void {
  // By the signal, as other commands do: tar and shells take that for a normal end.
  process.stdout.on("error", (error) => hasCode(error, "EPIPE") && dieOf("SIGPIPE"));
}

export async function writeToStdout(chunks: AsyncIterable<Uint8Array> | Iterable<Uint8Array>): Promise<void> {
  const write = needsStream(1) ? writeToStream : (bytes: Uint8Array): void => writeFully(1, bytes);
  for await (const chunk of chunks) {
    try {
      await write(chunk);
    } catch (error) {
      if (hasCode(error, "EPIPE")) dieOf("SIGPIPE");
      throw new OutputFailure("(stdout)", error);
    }
  }
}

export function printLines(lines: readonly string[]): Promise<void> {
  return writeToStdout([Buffer.from(lines.map((line) => `${line}\n`).join(""))]);
}
