import { readFileSync } from "node:fs";
import { join } from "node:path";
import { setFlagsFromString } from "node:v8";
import { runInNewContext } from "node:vm";
import type { ExtractJob, Outcome, ReadArchiveJob } from "./jobs.js";
import { timeEach } from "./timing.js";

type Listener = (progress: { bytesOut: number }) => void;
type Extract = (options: { file: string; cwd: string; onProgress?: Listener }) => Promise<unknown>;

const ENTRIES = {
  tar: { file: "tar.node.js", name: "extract" },
  "7z": { file: "7z.node.js", name: "extract7z" },
};

const COLLECTION_INTERVAL = 4 << 20;

function collector(): Listener {
  setFlagsFromString("--expose-gc");
  const collect: () => void = runInNewContext("gc");
  let due = COLLECTION_INTERVAL;
  return ({ bytesOut }) => {
    if (bytesOut < due) return;
    due = bytesOut + COLLECTION_INTERVAL;
    collect();
  };
}

export async function extractArchive(xzkitUrl: URL, job: ExtractJob): Promise<Outcome> {
  const { format, input, output, repeats, collects } = job;
  const onProgress = collects ? collector() : undefined;
  const { file, name } = ENTRIES[format];
  const extract: Extract = (await import(new URL(file, xzkitUrl).href))[name];
  let count = 0;
  const { times } = await timeEach(repeats, () =>
    extract({ file: input, cwd: join(output, String(count++)), onProgress }),
  );
  return { times };
}

export async function readArchive(xzkitUrl: URL, { input, threads, repeats }: ReadArchiveJob): Promise<Outcome> {
  const { openArchive } = await import(new URL("archive.node.js", xzkitUrl).href);
  const bytes = readFileSync(input);
  const { times } = await timeEach(repeats, async () => {
    const archive = await openArchive(bytes, { threads });
    for await (const entry of archive) for await (const _ of entry.chunks());
    archive.close();
  });
  return { times };
}
