import { afterTurn, processWide } from "./turn.js";

/** How long all calls together may hold the event loop. */
const SLICE_MILLISECONDS = 10;
/**
 * How many slices in a row a call gets before it goes to the back. Most then finish, and free their coders, before the
 * next has made one.
 */
const MAX_STREAK = 8;

/** A call that waits for time on this thread. */
export interface Sleeper {
  /** Set for a call that is likely to need less than a slice. It waits in a line of its own. */
  readonly isBrief: boolean;
  wake(): void;
}

/**
 * Shares this thread among all calls. Time comes in slices with a turn of the event loop between them. Calls that find
 * the slice used up wait in one of two lines, for brief and for long work, which get equal time. Each turn wakes one
 * call, so that it and the streams that it feeds have the slice to themselves. What they leave of it goes to
 * whoever comes. A call that uses that up has begun work and holds memory for it, so it overtakes the line, and no
 * other may do so until it has had its slices.
 */
export class TimeShare {
  readonly #brief = new Set<Sleeper>();
  readonly #long = new Set<Sleeper>();
  /** When the slice began. Undefined until a call asks for time after a turn. */
  #start: number | undefined;
  #woken: Sleeper | undefined;
  /** Whether a call has found this slice used up. The first to do so is the one that used it. */
  #isOverrun = false;
  #overtaker: Sleeper | undefined;
  #wokeBrief = false;
  /** How much more time the brief line has had than the long one, while both have waited. */
  #briefLead = 0;
  /** The long call that was woken last, and how many slices it has had in a row. */
  #leader: Sleeper | undefined;
  #streak = 0;

  /** Whether the slice has no time for this call. */
  isSpentFor(call: Sleeper): boolean {
    if (this.#overtaker && call !== this.#woken && !call.isBrief) return true;
    if (this.#start !== undefined) return this.#used > SLICE_MILLISECONDS;
    this.#openSlice();
    return false;
  }

  /** Has `sleeper` woken when its time has come. It must have found the slice used up. */
  add(sleeper: Sleeper): void {
    const overtakes = !this.#isOverrun && sleeper !== this.#woken && !sleeper.isBrief && this.#long.size > 0;
    if (overtakes) this.#overtaker ??= sleeper;
    this.#isOverrun = true;
    (sleeper.isBrief ? this.#brief : this.#long).add(sleeper);
    if (this.#start === undefined) this.#openSlice();
  }

  remove(sleeper: Sleeper): void {
    this.#brief.delete(sleeper);
    this.#long.delete(sleeper);
  }

  /** The fake clock of a program's tests may also jump back. */
  get #used(): number {
    return Math.abs(performance.now() - (this.#start ?? 0));
  }

  #openSlice(): void {
    this.#start = performance.now();
    this.#isOverrun = false;
    afterTurn(() => this.#wakeNext());
  }

  #wakeNext(): void {
    const [brief] = this.#brief;
    const used = Math.min(this.#used, SLICE_MILLISECONDS);
    this.#briefLead = brief && this.#long.size > 0 ? this.#briefLead + (this.#wokeBrief ? used : -used) : 0;
    const next = brief && this.#briefLead <= 0 ? brief : this.#nextLong();
    this.#wokeBrief = next === brief;
    this.#woken = next;
    this.#start = undefined;
    if (!next) return;
    this.remove(next);
    this.#openSlice();
    next.wake();
  }

  #nextLong(): Sleeper | undefined {
    if (this.#leader && this.#long.has(this.#leader) && ++this.#streak < MAX_STREAK) return this.#leader;
    const overtaker = this.#overtaker;
    if (overtaker && (overtaker === this.#leader || !this.#long.has(overtaker))) this.#overtaker = undefined;
    [this.#leader] = this.#overtaker ? [this.#overtaker] : this.#long;
    this.#streak = 0;
    return this.#leader;
  }
}

export const timeShare: () => TimeShare = /* @__PURE__ */ processWide(() => new TimeShare());
