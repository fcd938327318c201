import { type BigIntStats, lstatSync } from "node:fs";
import { systemPath } from "@xzkit/source-file";
import { hasCode, PendingFile } from "@xzkit/source-file/target";
import { OutputFailure } from "../failures.js";
import { removeAtExit, watchSignals } from "../signals.js";
import { copyAttributes } from "./attributes.js";
import { FileWriter } from "./file-writer.js";

const OWNER_ONLY = 0o600;
const TAKEN = "File exists; -f overwrites it";

export interface Target {
  path: string;
  overwrite: boolean;
  /** Whether runs of zeros become holes. */
  sparse: boolean;
  /** Whether the file and its name must be on the disk before the work counts as done. */
  sync: boolean;
  /** The source's, whose owner, permissions and times the file gets. */
  attributes: BigIntStats;
  warn(message: string): void;
}

function checkVacant({ path, overwrite }: Target): void {
  const existing = lstatSync(systemPath(path), { throwIfNoEntry: false });
  if (existing?.isDirectory()) throw new Error("Is a directory");
  if (existing && !overwrite) throw new Error(TAKEN);
}

/** Writes a file that gets its name only when it is complete. On failure nothing of it stays. */
export async function writeTarget(chunks: AsyncIterable<Uint8Array>, target: Target): Promise<void> {
  async function onTarget<Result>(action: () => Result): Promise<Result> {
    try {
      return await action();
    } catch (error) {
      throw new OutputFailure(target.path, hasCode(error, "EEXIST") ? new Error(TAKEN) : error);
    }
  }

  await onTarget(() => checkVacant(target));
  watchSignals();
  const file = await onTarget(() => new PendingFile(systemPath(target.path), OWNER_ONLY));
  const removeTemporary = removeAtExit(file.temporaryPath);
  try {
    const writer = new FileWriter(file.descriptor, target.sparse);
    for await (const chunk of chunks) await onTarget(() => writer.write(chunk));
    await onTarget(() => writer.end());
    copyAttributes(file.descriptor, target.attributes, target.warn);
    await onTarget(() => file.commit(target));
  } finally {
    file.discard();
    removeTemporary();
  }
}
