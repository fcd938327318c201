import { join } from "node:path";
import type { ExtractJob, Outcome } from "./jobs.js";
import { timeEach } from "./timing.js";

type Extract = (options: { file: string; cwd: string }) => Promise<unknown>;

const ENTRIES = {
  tar: { file: "tar.node.js", name: "extract" },
  "7z": { file: "7z.node.js", name: "extract7z" },
};

export async function extractArchive(xzkitUrl: URL, { format, input, output, repeats }: ExtractJob): Promise<Outcome> {
  const { file, name } = ENTRIES[format];
  const extract: Extract = (await import(new URL(file, xzkitUrl).href))[name];
  let count = 0;
  const { times } = await timeEach(repeats, () => extract({ file: input, cwd: join(output, String(count++)) }));
  return { times };
}
