import { type ChildProcessWithoutNullStreams, spawn, spawnSync } from "node:child_process";
import { hex } from "../generate/bytes.js";
import type { Dict } from "../generate/chains.js";
import { job } from "../harness/product.js";

/** Every decoder, ours and the references, is stopped after this much output. */
export const MAX_OUTPUT: number = 3 << 20;

export interface Query {
  format: "xz" | "lzma" | "lzip" | "raw" | "bz2" | "filters";
  filters?: Dict[];
  ignoreCheck?: boolean;
  concatenated?: boolean;
}

export interface Answer {
  /** A command says no more than `"end"` or `"refused"`. */
  status: "end" | "format" | "options" | "data" | "truncated" | "memory" | "limit" | "refused";
  /** With what came before an error. */
  output: Uint8Array;
  consumed?: number;
  reason?: string;
}

const SIZES = 8;
const COMMAND = ["python3", [job.libraryScript, `${MAX_OUTPUT}`]] as const;

/** liblzma and libbz2, in one Python process that takes queries in batches. */
class Library {
  readonly isAvailable: boolean = spawnSync(...COMMAND, { input: "" }).status === 0;
  readonly #waiting: ((answer: Answer) => void)[] = [];
  #process: ChildProcessWithoutNullStreams | undefined;
  #queries: Uint8Array[] = [];
  #received: Buffer[] = [];
  #missing = SIZES;

  /** The answer comes after the next {@link flush}. */
  ask(query: Query, input: Uint8Array): Promise<Answer> {
    const text = Buffer.from(JSON.stringify(query, (_, value) => (value instanceof Uint8Array ? hex(value) : value)));
    const sizes = Buffer.alloc(SIZES);
    sizes.writeUint32LE(text.length, 0);
    sizes.writeUint32LE(input.length, 4);
    this.#queries.push(sizes, text, input);
    return new Promise((resolve) => this.#waiting.push(resolve));
  }

  flush(): void {
    if (this.#queries.length === 0) return;
    this.#process ??= this.#start();
    this.#process.stdin.write(Buffer.concat([...this.#queries, Buffer.alloc(SIZES)]));
    this.#queries = [];
  }

  #start(): ChildProcessWithoutNullStreams {
    const child = spawn(...COMMAND);
    child.stdout.on("data", (chunk: Buffer) => this.#receive(chunk));
    child.stderr.pipe(process.stderr);
    return child.on("exit", (status, signal) => {
      throw new Error(`The reference ended with ${status ?? signal}, at this case or one shortly before`);
    });
  }

  #receive(chunk: Buffer): void {
    this.#received.push(chunk);
    this.#missing -= chunk.length;
    if (this.#missing > 0) return;
    for (let bytes = Buffer.concat(this.#received); ; ) {
      const outputStart = bytes.length < SIZES ? SIZES : SIZES + bytes.readUint32LE(0);
      const end = bytes.length < SIZES ? SIZES : outputStart + bytes.readUint32LE(4);
      this.#received = [bytes];
      this.#missing = end - bytes.length;
      if (this.#missing > 0) return;
      const verdict = JSON.parse(bytes.toString("utf8", SIZES, outputStart));
      this.#waiting.shift()?.({ ...verdict, output: bytes.subarray(outputStart, end) });
      bytes = bytes.subarray(end);
    }
  }
}

export const library: Library = new Library();
