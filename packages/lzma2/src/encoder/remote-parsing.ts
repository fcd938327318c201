// With trees, every worker searches each segment in its own share of them. Then the least busy one parses it, once the
// coder has made its snapshot. Rows and chains are searched as they are parsed, so a single worker does both in order.
import type { Scheduling, Session, Steps, Ticket } from "@xzkit/core";
import type { Parse } from "./batch-parser.js";
import { type Batch, SEGMENT_SIZE } from "./batches.js";
import { BATCH_SIZE, HINTS_SIZE } from "./kernel.js";
import type { Parsing } from "./parsing.js";
import { encoderTask, type Parcels, parcelsOf, type Reply, type Request } from "./task.js";
import type { Workspace } from "./workspace.js";

/** Enough segments under way that no worker waits for the others, or for a turn of the event loop. */
export function segmentsUnderWay(workers: number): number {
  return Math.min(2 * workers + 2, 24);
}

interface Worker {
  session: Session<Request, Reply> | undefined;
  /** How much input it has been sent. */
  sentEnd: number;
  unanswered: Ticket<Reply>[];
}

/** A segment on its way. */
interface Job {
  batches: Batch[];
  hints: Uint8Array;
  /** Set once the segment is whole. */
  searches?: Ticket<Reply>[];
  parse?: Ticket<Reply>;
  /** How many of its batches, and how many bytes of its sequences, the coder has taken. */
  loadedCount: number;
  loadedSize: number;
}

export class RemoteParsing implements Parsing {
  readonly foresight: number;
  readonly #space: Workspace;
  readonly #scheduler: Scheduling;
  readonly #threads: number;
  readonly #workers: Worker[];
  readonly #jobs: Job[] = [];
  readonly #spareParcels: ArrayBuffer[] = [];
  #lastSnapshot = -1;

  constructor(space: Workspace, scheduler: Scheduling, workers: number, threads: number) {
    this.foresight = (segmentsUnderWay(workers) * SEGMENT_SIZE) / BATCH_SIZE;
    this.#space = space;
    this.#scheduler = scheduler;
    this.#threads = threads;
    this.#workers = Array.from({ length: workers }, () => ({ session: undefined, sentEnd: 0, unanswered: [] }));
  }

  *setUp(): Steps<void> {}

  announce(batch: Batch): void {
    if (batch.opens) {
      const hints = new Uint8Array((SEGMENT_SIZE / BATCH_SIZE) * HINTS_SIZE);
      this.#jobs.push({ batches: [], hints, loadedCount: 0, loadedSize: 0 });
    }
    const { kernel, plan } = this.#space;
    const job = this.#jobs.at(-1) as Job;
    const hints = kernel.exports.hintsAddress();
    job.hints.set(kernel.bytes.subarray(hints, hints + HINTS_SIZE), job.batches.length * HINTS_SIZE);
    job.batches.push(batch);
    if (!batch.closesSegment) return;
    const searchers = plan.search.structure.searchesAhead ? this.#workers : [];
    job.searches = searchers.map((worker) => this.#send(worker, job, "search", this.#spareParcels.splice(-1)));
  }

  isReady(batch: Batch): boolean {
    this.#lastSnapshot = batch.opens?.number ?? this.#lastSnapshot;
    for (const job of this.#jobs) if (!job.parse && !this.#startParse(job)) break;
    return this.#jobs[0]?.parse?.peek() !== undefined;
  }

  // biome-ignore lint/correctness/useYield: the workers have done all that takes time.
  *load(batch: Batch): Steps<Parse> {
    const job = this.#jobs[0] as Job;
    const reply = job.parse?.peek() as Required<Reply>;
    const parse = reply.parses[job.loadedCount++] as Parse;
    const { bytes, exports } = this.#space.kernel;
    bytes.set(new Uint8Array(reply.sequences, job.loadedSize, parse.size), exports.sequencesAddress());
    job.loadedSize += parse.size;
    if (batch.closesSegment) {
      this.#jobs.shift();
      this.#spareParcels.push(...parcelsOf(reply));
    }
    return parse;
  }

  *rebase(): Steps<void> {}

  dispose(): void {
    for (const { session } of this.#workers) session?.close();
  }

  /** False if its lists or its snapshot are still to come. */
  #startParse(job: Job): boolean {
    const guide = job.batches[0]?.opens?.guide;
    const parcels = job.searches?.map((search) => search.peek()?.[0]);
    if (!parcels?.every((parcel) => parcel !== undefined) || (guide ?? -1) > this.#lastSnapshot) return false;

    for (const worker of this.#workers) worker.unanswered = worker.unanswered.filter((ticket) => !ticket.peek());
    const idlest = this.#workers.reduce((a, b) => (b.unanswered.length < a.unanswered.length ? b : a));
    const { kernel, plan } = this.#space;
    const address = this.#space.snapshotAddress(guide ?? 0);
    const snapshot = guide === undefined ? undefined : kernel.bytes.slice(address, address + plan.snapshotSize);
    job.parse = this.#send(idlest, job, "parse", parcels, snapshot);
    return true;
  }

  #send(worker: Worker, job: Job, kind: Request["job"], parcels: Parcels, snapshot?: Uint8Array): Ticket<Reply> {
    const { window, plan } = this.#space;
    const { batches, hints } = job;
    const end = Math.max(worker.sentEnd, (batches.at(-1) as Batch).dataEnd);
    const input = window.view(worker.sentEnd, end).slice().buffer;
    const share = { index: this.#workers.indexOf(worker), count: this.#workers.length };
    const keepFrom = (this.#jobs[0]?.batches[0]?.start ?? 0) - plan.history;
    worker.sentEnd = end;
    // The pool gives a session to the least busy worker, so each must have its first request before the next is opened.
    worker.session ??= this.#scheduler.open(encoderTask, [], this.#threads);
    const ticket = worker.session.send({
      ...parcels,
      job: kind,
      plan,
      share,
      input,
      keepFrom,
      batches,
      hints,
      snapshot,
    });
    worker.unanswered.push(ticket);
    return ticket;
  }
}
