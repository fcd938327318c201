import { containerSettings, defaultRegistry, Scheduler, type Session, type Ticket } from "@xzkit/core";
import type { Attributes } from "./attributes.js";
import type { ExtractSettings } from "./options.js";
import type { Plan, PlannedFile } from "./plan.js";
import { type FileOrder, type WriteReply, type WriteRequest, writeTask } from "./write-task.js";

/** Fewer files are written before a worker has started. */
const FIRST_FILES = 1000;
/** An archive of this size takes longer to decode than a worker does to start, so one starts after a few files. */
const LARGE_ARCHIVE = { size: 4 << 20, firstFiles: 8 };
const MAX_FILE_SIZE = 1 << 20;
const BATCH_SIZE = 1 << 20;
const BATCH_FILES = 256;
/** With this many on their way, this thread writes files itself rather than wait. */
const MAX_BATCHES = 6;

export type WriteBehindOptions = Pick<ExtractSettings, "registry" | "threads" | "inputSize">;

interface Batch {
  readonly data: Uint8Array<ArrayBuffer>;
  size: number;
  readonly orders: FileOrder[];
  readonly files: PlannedFile[];
}

/** Has a worker make small files, so that its calls of the system overlap with the decoding on this thread. */
export class WriteBehind {
  readonly #folder: string;
  readonly #plan: Plan;
  /** Without the signal: even after an abort, the worker must be done before its files can be removed. */
  readonly #scheduler: Scheduler;
  readonly #threads: number;
  readonly #firstFiles: number;
  readonly #sent: { ticket: Ticket<WriteReply>; files: PlannedFile[]; sparePrefix: string }[] = [];
  readonly #spares: ArrayBuffer[] = [];
  #session: Session<WriteRequest, WriteReply> | undefined;
  /** A request for no files, whose reply shows that the worker has started. Nothing ever waits for it. */
  #greeting: Ticket<WriteReply> | undefined;
  #batch: Batch | undefined;
  #fileCount = 0;
  #batchCount = 0;

  constructor(folder: string, plan: Plan, { registry = defaultRegistry, threads, inputSize = 0 }: WriteBehindOptions) {
    this.#folder = folder;
    this.#plan = plan;
    this.#firstFiles = inputSize < LARGE_ARCHIVE.size ? FIRST_FILES : LARGE_ARCHIVE.firstFiles;
    this.#scheduler = new Scheduler(registry);
    this.#threads =
      containerSettings({ registry, threads }, this.#scheduler, this.#scheduler.canDelegate([writeTask])).threads ?? 1;
  }

  /** Whether it takes a file of this size now. It throws if an earlier one has failed. */
  takes(size: number): boolean {
    if (this.#threads < 2 || ++this.#fileCount < this.#firstFiles || size > MAX_FILE_SIZE) return false;
    this.#greeting ??= this.#post({ data: new ArrayBuffer(0), files: [], sparePrefix: "" });
    if (!this.#greeting.peek()) return false;
    while (this.#sent[0]?.ticket.peek()) this.#settleFirst();
    return this.#sent.length < MAX_BATCHES;
  }

  async add(file: PlannedFile, attributes: Attributes, chunks: AsyncIterable<Uint8Array>): Promise<void> {
    this.#batch ??= {
      data: new Uint8Array(this.#spares.pop() ?? new ArrayBuffer(BATCH_SIZE + MAX_FILE_SIZE)),
      size: 0,
      orders: [],
      files: [],
    };
    const batch = this.#batch;
    // Content that fails halfway must leave the batch as it was.
    let end = batch.size;
    for await (const chunk of chunks) {
      batch.data.set(chunk, end);
      end += chunk.length;
    }
    batch.size = end;
    batch.orders.push(Object.assign(attributes, { path: file.stagedPath, size: file.entry.size }));
    if (batch.files.push(file) === BATCH_FILES || batch.size >= BATCH_SIZE) this.#send(batch);
  }

  /** Waits until every file is written. */
  async finish(): Promise<void> {
    if (this.#batch) this.#send(this.#batch);
    while (this.#sent.length > 0) {
      if (this.#sent[0]?.ticket.peek()) this.#settleFirst();
      else await this.#scheduler.replyComesBefore();
    }
  }

  /** Waits until the worker has stopped writing, whatever has become of its files. */
  async stop(): Promise<void> {
    for (const { ticket } of this.#sent.splice(0)) {
      try {
        while (!ticket.peek()) await this.#scheduler.replyComesBefore();
      } catch {
        // The worker has died, so it has stopped.
      }
    }
    this.#session?.close();
  }

  #send({ data, orders, files }: Batch): void {
    const sparePrefix = `${this.#folder}${this.#batchCount++}-`;
    this.#sent.push({
      ticket: this.#post({ data: data.buffer, files: orders, sparePrefix }),
      files,
      sparePrefix,
    });
    this.#batch = undefined;
  }

  #post(request: WriteRequest): Ticket<WriteReply> {
    this.#session ??= this.#scheduler.open(writeTask, [], this.#threads);
    return this.#session.send(request);
  }

  #settleFirst(): void {
    for (const { ticket, files, sparePrefix } of this.#sent.splice(0, 1)) {
      const { data, displaced, failure } = ticket.peek() as WriteReply;
      if (failure) throw Object.assign(new Error(failure.message), failure);
      this.#spares.push(data);
      for (const place of displaced) {
        (files[place] as PlannedFile).stagedPath = sparePrefix + place;
        this.#plan.isMirrored = false;
      }
    }
  }
}
