import { library } from "../reference/library.js";
import { TARGETS } from "../targets/all.js";
import { casesOf, type Tally } from "./job.js";
import { job } from "./product.js";
import { send, Trial } from "./trial.js";

const BATCH_SIZE = 256;

// Most cases end in an error, and a stack is only worth its cost in a replay.
if (!job.isReplay) Error.stackTraceLimit = 0;

let tally: Tally = {};
let batch: Trial[] = [];

async function settle(): Promise<void> {
  library.flush();
  await Promise.all(batch.flatMap((trial) => trial.pending));
  send({ tally });
  tally = {};
  batch = [];
}

let begun = 0;
for (const id of casesOf(job)) {
  if (++begun <= job.skip) continue;
  if (Atomics.load(job.signals, 1)) break;
  Atomics.store(job.signals, 0, begun);
  const trial = new Trial(id, tally);
  await trial.run(TARGETS[id.target]);
  if (batch.push(trial) === BATCH_SIZE) await settle();
}
await settle();
// In a worker this ends only the thread, which the reference's pipes would keep alive.
process.exit(0);
