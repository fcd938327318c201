import {
  GatheredInput,
  HeldInput,
  isNearEnd,
  isWorthWorkers,
  type JobReply,
  mayFollow,
  OrderedJobs,
  PartFinder,
  type Portable,
  threadMemusage,
  workersWithin,
} from "@xzkit/core";
import { paddingAfter } from "../format/fields.js";
import { INDEX_INDICATOR } from "../format/index-field.js";
import { BlockReader, type OpenedBlock, type Sizes } from "./block-reader.js";
import { type BlockScanner, scannerOf } from "./block-scanner.js";
import type { Steps } from "./cursor.js";
import { type DecodeRequest, decodeBlockTask } from "./task.js";

type Workers = OrderedJobs<DecodeRequest, JobReply>;

/** After a scan that ends sooner than this and comes to nothing, the next few Blocks are not tried. */
const MIN_SCANNED_SIZE = 4 << 10;

function pluginsOf({ chain, stream }: OpenedBlock): Portable[] {
  return [...chain.map(({ filter }) => filter), ...(stream.check ? [stream.check] : [])];
}

/**
 * A lone Block is best decoded as it arrives, but only its end shows that it is alone. Where the file's size does not
 * tell, the Block's does: writers cut Blocks at round sizes, and data ends anywhere. A wrong guess costs only time.
 */
function seemsAlone(dataOffset: number, { compressedSize, uncompressedSize }: Sizes, fileSize?: number): boolean {
  if (fileSize !== undefined) return isNearEnd(dataOffset + compressedSize, fileSize);
  return uncompressedSize % 65_536 !== 0 && uncompressedSize % 100_000 !== 0;
}

/** Hands a Block to a worker where that pays. The output keeps the Blocks' order either way. */
export class ParallelBlockReader extends BlockReader {
  readonly #finder = new PartFinder(this.settings);
  #workers: Workers | undefined;
  /** The largest of the Blocks that the workers have had, since recycled buffers keep their size. */
  #largest = { coder: 0, input: 0, output: 0 };

  override deliver(): void {
    this.#workers?.deliver(this.cursor.io);
  }

  /** It also lets the workers go. */
  override *drain(): Steps {
    const workers = this.#workers;
    if (!workers) return;
    yield* this.#waitUntil(workers, () => workers.isEmpty);
    workers.release();
    this.#workers = undefined;
    this.#largest = { coder: 0, input: 0, output: 0 };
  }

  override dispose(): void {
    super.dispose();
    this.#workers?.release();
  }

  protected override decode(block: OpenedBlock): Steps<Sizes> {
    const { compressedSize, dataOffset } = block.info;
    const seemsTiny = compressedSize ? compressedSize < MIN_SCANNED_SIZE : !this.#finder.isDue(dataOffset);
    const staysHere = (this.settings.threads ?? 1) < 2 || (this.isAfterTiny && seemsTiny && !this.#workers);
    return staysHere ? super.decode(block) : this.#decodeAnywhere(block);
  }

  *#decodeAnywhere(block: OpenedBlock): Steps<Sizes> {
    const { compressedSize, uncompressedSize, dataOffset } = block.info;
    if (compressedSize !== undefined && uncompressedSize !== undefined) {
      return yield* this.#decodeSized(block, { compressedSize, uncompressedSize });
    }
    const mayScan = this.#finder.isDue(dataOffset) && this.#canDelegate(block);
    const scanner = mayScan ? scannerOf(block) : undefined;
    return yield* scanner ? this.#decodeUnsized(block, scanner) : this.#decodeHere(block);
  }

  *#decodeSized(block: OpenedBlock, sizes: Sizes): Steps<Sizes> {
    const { info } = block;
    const isFirstAndAlone = info.number === 1 && seemsAlone(info.dataOffset, sizes, this.settings.inputSize);
    const size = sizes.compressedSize + paddingAfter(sizes.compressedSize) + info.checkSize;
    const workers = !isFirstAndAlone && this.#isWanted(block, sizes) && (yield* this.#workersFor(block, size, sizes));
    if (!workers) return yield* this.#decodeHere(block);

    const gathered = workers.gather(size);
    while (!gathered.isFull && (yield* this.cursor.hasMore())) gathered.take(this.cursor.io);
    if (!gathered.isFull || this.#isAlone(block)) return yield* this.#decodeHere(block, gathered);
    return this.#send(workers, block, gathered, sizes);
  }

  *#decodeUnsized(block: OpenedBlock, scanner: BlockScanner): Steps<Sizes> {
    const { cursor, settings } = this;
    const busy = this.#workers;
    if (busy) yield* this.#waitUntil(busy, () => !busy.isFull);
    const gathered = busy?.gather(Infinity) ?? new GatheredInput(Infinity);
    const gathering = { scanner, gathered, offset: block.info.dataOffset };
    const fits = (size: number, output: number): boolean => this.#threadsFor(block.memusage, 2 * size, output) > 0;
    let isWhole = this.#finder.gather(gathering, cursor.io, cursor.isLast, fits);
    for (; isWhole === undefined; isWhole = this.#finder.gather(gathering, cursor.io, cursor.isLast, fits)) yield;

    const sizes = { compressedSize: scanner.compressedSize ?? 0, uncompressedSize: scanner.outputSize };
    const isWanted = isWhole && this.#isWanted(block, sizes) && !this.#isAlone(block);
    const workers = isWanted && (yield* this.#workersFor(block, 2 * gathered.size, sizes));
    if (workers) return this.#send(workers, block, gathered, sizes);
    if (gathered.size < MIN_SCANNED_SIZE) this.#finder.rest(cursor.offset);
    return yield* this.#decodeHere(block, gathered, scanner.isRefused ? settings.inputSize : undefined);
  }

  /** Decodes from the input, after what has been `gathered` of it. */
  *#decodeHere(block: OpenedBlock, gathered?: GatheredInput, inputSize?: number): Steps<Sizes> {
    if (this.#workers) yield* this.drain();
    const held = new HeldInput();
    if (gathered) held.push(gathered.bytes);
    return yield* super.decode(block, held, inputSize);
  }

  *#waitUntil(workers: Workers, isReady: () => boolean): Steps {
    for (this.deliver(); !isReady(); this.deliver()) {
      workers.wait(this.cursor.io);
      yield;
    }
  }

  #isWanted({ info }: OpenedBlock, { compressedSize, uncompressedSize }: Sizes): boolean {
    if (this.#workers?.isEmpty === false) return mayFollow(compressedSize, uncompressedSize, this.#largest.output);
    return isWorthWorkers(
      compressedSize,
      uncompressedSize,
      this.settings.inputSize ?? info.dataOffset + compressedSize,
    );
  }

  /** Whether a Block that has been gathered would have no other beside it. */
  #isAlone({ info, stream }: OpenedBlock): boolean {
    const { cursor, settings } = this;
    if (this.#workers?.isEmpty === false) return false;
    if (settings.inputSize !== undefined) return isNearEnd(cursor.offset, settings.inputSize);
    // Waiting to see what follows would hold back a Block that its writer has flushed.
    return stream.isFirst && (cursor.next === undefined ? info.number === 1 : cursor.next === INDEX_INDICATOR);
  }

  #canDelegate(block: OpenedBlock): boolean {
    return this.settings.scheduler?.canDelegate([decodeBlockTask, ...pluginsOf(block)]) ?? false;
  }

  #threadsFor(coder: number, input: number, output: number): number {
    return workersWithin(this.settings, threadMemusage(coder, input, output));
  }

  /** Workers that have room for such a Block within the memory budget, if there can be any. */
  *#workersFor(block: OpenedBlock, input: number, { uncompressedSize: output }: Sizes): Steps<Workers | undefined> {
    const { scheduler } = this.settings;
    const coder = block.memusage;
    const threads = this.#threadsFor(coder, input, output);
    if (threads === 0 || !scheduler || !this.#canDelegate(block)) return undefined;

    const plugins = pluginsOf(block);
    const largest = {
      coder: Math.max(coder, this.#largest.coder),
      input: Math.max(input, this.#largest.input),
      output: Math.max(output, this.#largest.output),
    };
    const fitting = this.#threadsFor(largest.coder, largest.input, largest.output);
    let workers = this.#workers;
    if (workers && workers.setup.threads <= fitting && plugins.every((one) => workers?.setup.plugins.includes(one))) {
      this.#largest = largest;
    } else {
      yield* this.drain();
      workers = new OrderedJobs({ scheduler, task: decodeBlockTask, plugins, threads });
      this.#workers = workers;
      this.#largest = { coder, input, output };
    }
    yield* this.#waitUntil(workers, () => !this.#workers?.isFull);
    return workers;
  }

  #send(workers: Workers, { info, stream }: OpenedBlock, gathered: GatheredInput, sizes: Sizes): Sizes {
    workers.send(gathered, { info, checkId: stream.check?.id, outputSize: sizes.uncompressedSize });
    return sizes;
  }
}
