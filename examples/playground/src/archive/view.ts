import { printable } from "@xzkit/core";
import { act, type Watcher } from "../activity.js";
import { byId, setText, showError } from "../dom.js";
import { save } from "../downloads.js";
import { safeParts, stemOf } from "../names.js";
import { count, digits, sizeText } from "../text.js";
import { runJob } from "../work/client.js";
import type { ArchiveFile, Listed, Listing } from "../work/protocol.js";
import { type Actions, showEntries } from "./list.js";
import { withPassword } from "./password.js";
import { closePreview, PREVIEW_SIZE, showPreview } from "./preview.js";

const MAX_NAMED = 5;
const MAX_TARGET_SIZE = 4096;

let archivesOpened = 0;

/** `"Lost: a; b; and 7 more"`, or nothing if there are no names. */
function naming(heading: string, names: readonly string[]): string[] {
  const more = names.length > MAX_NAMED ? `; and ${digits(names.length - MAX_NAMED)} more` : "";
  return names.length === 0 ? [] : [`${heading}: ${names.slice(0, MAX_NAMED).map(printable).join("; ")}${more}`];
}

function actionsOn(archive: ArchiveFile): Actions {
  const read = (watcher: Watcher, { name, index, content = index }: Listed, limit: number): Promise<Blob> =>
    withPassword(archive, watcher(printable(name)), (watch) => runJob(watch, "read", archive, content, limit));
  const actions: Actions = {
    save: (entry) =>
      act("archive-error", async (watcher) => {
        const name = safeParts(entry.name).at(-1) ?? "entry";
        save(entry.isUnverified ? `unverified-${name}` : name, await read(watcher, entry, Infinity));
        return entry.isUnverified ? "Saved, but it may be wrong" : "Saved";
      }),
    preview: (entry) =>
      act("archive-error", async (watcher) => {
        await showPreview(entry, await read(watcher, entry, PREVIEW_SIZE), () => actions.save(entry));
        return "Ready";
      }),
    readTarget: (entry) =>
      act("archive-error", async (watcher) => {
        entry.linkname = await (await read(watcher, entry, MAX_TARGET_SIZE)).text();
        return "Ready";
      }),
  };
  return actions;
}

function saveAll(archive: ArchiveFile, { entries, isWhole }: Listing): Promise<void> {
  return act("archive-error", async (watcher) => {
    const { zip, saved, omitted, unverified } = await withPassword(archive, watcher("All entries"), (watch) =>
      runJob(watch, "readAll", archive, entries),
    );
    // The new archive has checks of its own, which pass. So only its name can carry the warning.
    const extent = isWhole && omitted.length === 0 ? "unpacked" : "in-part";
    save(`${stemOf(archive.file.name)}-${unverified.length > 0 ? "unverified" : extent}.zip`, zip);
    const remarks = [...naming("Saved, but may be wrong", unverified), ...naming("Left out", omitted)];
    if (remarks.length > 0) showError("archive-error", remarks.join("\n"));
    const doubted = unverified.length > 0 ? `, of which ${digits(unverified.length)} may be wrong` : "";
    return `Saved ${count(saved, "file")}${doubted}${omitted.length > 0 ? `, and left out ${digits(omitted.length)}` : ""}`;
  });
}

/** What stays true of the archive, whatever is done with it. */
function warningOf({ salvage }: ArchiveFile, { entries, faults }: Listing): string {
  const unverified = entries.filter(({ content, isUnverified }) => isUnverified && content !== undefined);
  return [
    ...faults,
    ...naming("Lost", salvage?.losses ?? []),
    ...naming(
      "Not verified by any check, so these may be wrong",
      unverified.map(({ name }) => name),
    ),
  ].join("\n");
}

export function closeArchive(): void {
  closePreview();
  byId("archive").hidden = true;
  byId("entries").replaceChildren();
  for (const id of ["archive-warning", "archive-error"]) setText(id, "");
}

/** Lists a file in place of the last one, or throws if it is no archive. */
export async function showArchive(source: Omit<ArchiveFile, "id">, watcher: Watcher): Promise<Listing> {
  const archive: ArchiveFile = { ...source, id: ++archivesOpened };
  const listing = await withPassword(archive, watcher(printable(source.file.name)), (watch) =>
    runJob(watch, "list", archive),
  );
  const { format, entries } = listing;
  const total = entries.reduce((sum, { type, size }) => sum + (type === "link" ? 0 : size), 0);
  closeArchive();
  setText("archive-summary", `${format}: ${count(entries.length, "entry", "entries")}, ${sizeText(total)}`);
  showEntries(entries, actionsOn(archive));
  byId("save-all").onclick = () => saveAll(archive, listing);
  byId("archive").hidden = false;
  setText("archive-warning", warningOf(archive, listing));
  byId("archive-title").scrollIntoView({ block: "nearest" });
  return listing;
}
