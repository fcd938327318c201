import { inputLeft, type KernelInstance, LzmaError } from "@xzkit/core";
import type { BitReader, Steps } from "./bit-reader.js";
import { BLOCK_ENDED, type DecoderExports, INPUT_SIZE, NEEDS_INPUT, SYMBOL_FAULTS } from "./kernel.js";

const MIN_TABLES = 2;
const MAX_TABLES = 6;
const MAX_CODE_BITS = 20;

/** Reads one block, from after its CRC, into the kernel. It checks every value that the kernel relies on. */
export class BlockReader {
  readonly #bits: BitReader;
  readonly #kernel: KernelInstance<DecoderExports>;
  readonly #name: string;

  /** `name` starts the messages: `"Block 3 of the bzip2 stream"`. */
  constructor(bits: BitReader, kernel: KernelInstance<DecoderExports>, name: string) {
    this.#bits = bits;
    this.#kernel = kernel;
    this.#name = name;
  }

  /** Leaves the kernel ready to `expand` the block, which may hold `capacity` bytes. */
  *read(capacity: number): Steps {
    const { exports } = this.#kernel;
    if (yield* this.#bits.read(1)) {
      const reason = `${this.#name} is randomised, as only bzip2 before 0.9.5 wrote them; recompress it with bzip2`;
      throw new LzmaError("UNSUPPORTED", reason);
    }
    const origin = yield* this.#bits.read(24);
    const symbolCount = (yield* this.#readUsedBytes()) + 2;
    const tableCount = yield* this.#bits.read(3);
    if (tableCount < MIN_TABLES || tableCount > MAX_TABLES) {
      this.#fail(`its number of Huffman tables is ${tableCount}, not ${MIN_TABLES} to ${MAX_TABLES}`);
    }
    const selectorCount = yield* this.#readSelectors(tableCount);
    for (let table = 0; table < tableCount; table++) {
      yield* this.#readLengths(symbolCount);
      exports.buildTable(table, symbolCount);
    }
    exports.startSymbols(symbolCount, selectorCount, capacity);
    while (!this.#readSymbols()) yield inputLeft(this.#bits.io) === 0 ? "input" : "pause";

    const size = exports.blockSize();
    if (origin >= size) this.#fail(`it starts at row ${origin} of only ${size}`);
    yield "pause";
    exports.unsort(size, origin);
    exports.startExpanding(size);
  }

  *#readUsedBytes(): Steps<number> {
    const used: number[] = [];
    const ranges = yield* this.#bits.read(16);
    for (let range = 0; range < 16; range++) {
      const members = ranges & (0x8000 >> range) ? yield* this.#bits.read(16) : 0;
      for (let member = 0; member < 16; member++) if (members & (0x8000 >> member)) used.push(16 * range + member);
    }
    if (used.length === 0) this.#fail("it uses no byte values");
    this.#kernel.bytes.set(used, this.#kernel.exports.usedBytesAddress());
    return used.length;
  }

  /** Each is its table's rank by last use, in unary. */
  *#readSelectors(tableCount: number): Steps<number> {
    const bits = this.#bits;
    const count = yield* bits.read(15);
    const selectors = this.#kernel.bytes.subarray(this.#kernel.exports.selectorsAddress());
    // The tables by rank, four bits each, the most recent lowest.
    let recent = 0x543210;
    for (let group = 0, rank = 0; group < count; ) {
      while (!bits.has(1)) yield "input";
      if (bits.take(1)) {
        if (++rank === tableCount) this.#fail("a selector names a Huffman table that it lacks");
        continue;
      }
      const table = (recent >> (4 * rank)) & 15;
      const moved = (16 << (4 * rank)) - 1;
      recent = (recent & ~moved) | ((recent << 4) & moved) | table;
      selectors[group++] = table;
      rank = 0;
    }
    return count;
  }

  /** Each is reached from the one before in steps of one. */
  *#readLengths(symbolCount: number): Steps {
    const bits = this.#bits;
    const lengths = this.#kernel.bytes.subarray(this.#kernel.exports.lengthsAddress());
    let length = yield* bits.read(5);
    for (let symbol = 0; symbol < symbolCount; ) {
      if (length < 1 || length > MAX_CODE_BITS) this.#fail(`a code has ${length} bits, not 1 to ${MAX_CODE_BITS}`);
      while (!bits.has(2)) yield "input";
      if (bits.take(1)) length += bits.take(1) ? -1 : 1;
      else lengths[symbol++] = length;
    }
  }

  /** Decodes one piece of the input. True if the block ends in it. */
  #readSymbols(): boolean {
    const { exports, bytes } = this.#kernel;
    const start = exports.inputAddress();
    let stop = NEEDS_INPUT;
    this.#bits.lend(bytes.subarray(start, start + INPUT_SIZE), (bitCount) => {
      stop = exports.readSymbols(bitCount);
      return { bitsLeft: exports.bitsLeft(), isHungry: stop === NEEDS_INPUT };
    });
    const fault = SYMBOL_FAULTS[stop];
    if (fault) this.#fail(fault);
    return stop === BLOCK_ENDED;
  }

  #fail(fault: string): never {
    throw new LzmaError("CORRUPT", `${this.#name} is damaged: ${fault}`);
  }
}
