import { processWide } from "./turn.js";

/** The most input of the jobs in each lane but the last. A job waits only for others of about its own size. */
const LANE_LIMITS = [64 << 10, 256 << 10, 2 << 20, 16 << 20];

/** A call that has all its input at hand, and so can wait for its turn without holding up anything else. */
export interface Applicant {
  /** The size of its input. */
  readonly size: number;
  /** The memory that its coder will take. */
  readonly memory: number;
  /** How many jobs may run at once. */
  readonly cores: number;
  /** The memory that all running jobs may take. */
  readonly memoryBudget: number;
}

interface Lane {
  running: number;
  /** In the order of arrival, each with the function that tells it of its admission. */
  readonly waiting: Map<Applicant, () => void>;
  /** The input of all that have had to wait since the lane was last idle. */
  backlog: number;
}

/**
 * Decides when one-call jobs start: in each lane as many at once as there are cores, and as fit in memory. An idle lane
 * always takes a job, so that large jobs never block small ones, nor small ones starve the large.
 */
export class Admission {
  readonly #lanes: Lane[] = [...LANE_LIMITS, Infinity].map(() => ({ running: 0, waiting: new Map(), backlog: 0 }));
  readonly #running = new Set<Applicant>();
  #memoryInUse = 0;

  /** Starts the job if it need not wait. */
  tryEnter(job: Applicant): boolean {
    const lane = this.#laneOf(job);
    return lane.waiting.size === 0 && this.#tryStart(job, lane);
  }

  /** Puts a job that could not enter in line, and calls `onAdmitted` once it has started. */
  enqueue(job: Applicant, onAdmitted: () => void): void {
    const lane = this.#laneOf(job);
    lane.waiting.set(job, onAdmitted);
    lane.backlog += job.size;
  }

  /** How much input has queued up in the job's lane since that was last idle. */
  backlogBeside(job: Applicant): number {
    return this.#laneOf(job).backlog;
  }

  /** Ends a job, whether it runs or waits, and starts those that now can. */
  leave(job: Applicant): void {
    const own = this.#laneOf(job);
    own.waiting.delete(job);
    if (this.#running.delete(job)) {
      own.running--;
      this.#memoryInUse -= job.memory;
    }
    for (const lane of this.#lanes) {
      for (const [next, onAdmitted] of lane.waiting) {
        if (!this.#tryStart(next, lane)) break;
        lane.waiting.delete(next);
        onAdmitted();
      }
    }
    if (own.running === 0) own.backlog = 0;
  }

  #laneOf({ size }: Applicant): Lane {
    return this.#lanes[LANE_LIMITS.filter((limit) => size > limit).length] as Lane;
  }

  #tryStart(job: Applicant, lane: Lane): boolean {
    const fits = lane.running < job.cores && this.#memoryInUse + job.memory <= job.memoryBudget;
    if (!fits && lane.running > 0) return false;
    lane.running++;
    this.#running.add(job);
    this.#memoryInUse += job.memory;
    return true;
  }
}

export const admission: () => Admission = /* @__PURE__ */ processWide(() => new Admission());
