import { LzmaError } from "xzkit";
import { type Archive, createArchive, type EntryInput, storageOf } from "xzkit/archive";
import { numbered, safeParts } from "../names.js";
import { registry } from "../registry.js";
import { messageOf } from "../text.js";
import { enforceSize } from "./limit.js";
import type { Listed, Repacked } from "./protocol.js";

type Tally = Omit<Repacked, "zip">;

const isPasswordError = (error: unknown): boolean => error instanceof LzmaError && error.code === "PASSWORD";

/** Gives each name once: an archive may hold several versions of a file, which the new one could not. */
function uniqueNames(): (name: string) => string {
  const uses = new Map<string, number>();
  return (name) => {
    let number = uses.get(name) ?? 0;
    do number++;
    while (uses.has(numbered(name, number)));
    uses.set(numbered(name, number), 1).set(name, number);
    return numbered(name, number);
  };
}

/** Every file and folder that can be read, under a name that stays inside its folder. A hard link becomes a copy. */
async function* readable(archive: Archive, listed: readonly Listed[], tally: Tally): AsyncGenerator<EntryInput> {
  const unique = uniqueNames();
  const storage = storageOf(archive);
  const linked = new Set(listed.flatMap(({ index, content }) => (content === index ? [] : content)));
  const keptForLinks = new Map<number, Uint8Array>();
  let [next, total, hasRead] = [0, 0, false];
  try {
    for await (const entry of archive) {
      const known = listed[next++];
      if (!known) return;
      const { type, index, content, size } = known;
      const { mode, mtime } = entry;
      const omit = (reason: string): undefined => void tally.omitted.push(`${known.name} (${reason})`);
      const name = safeParts(known.name).join("/").toWellFormed();
      if (type === "directory" && name && unique(name) === name) yield { name, type, mtime };
      if (type === "directory") continue;
      if (content === undefined || !name) {
        omit("no plain file");
        continue;
      }
      total += size;
      enforceSize(total);
      const data =
        content === index
          ? await entry.bytes().catch((error: unknown) => {
              // Once a password has worked, a failure is damage.
              if (isPasswordError(error) && !hasRead) throw error;
              return omit(messageOf(error));
            })
          : (keptForLinks.get(content) ?? omit("its target is left out"));
      if (!data) continue;
      hasRead ||= storage[index]?.isEncrypted === true;
      if (linked.has(index)) keptForLinks.set(index, data);
      if (known.isUnverified) tally.unverified.push(known.name);
      tally.saved++;
      yield { name: unique(name), data, mode, mtime };
    }
  } catch (error) {
    if (!(error instanceof LzmaError) || isPasswordError(error)) throw error;
    for (const { name } of listed.slice(next)) tally.omitted.push(`${name} (${messageOf(error)})`);
  }
}

/** What can be read of an archive with this listing, as a ZIP archive. */
export async function repack(archive: Archive, listed: readonly Listed[]): Promise<Repacked> {
  const tally: Tally = { saved: 0, omitted: [], unverified: [] };
  const entries = readable(archive, listed, tally);
  const { bytes } = await createArchive({ format: "zip", method: "store", entries, registry });
  return { zip: new Blob([bytes]), ...tally };
}
