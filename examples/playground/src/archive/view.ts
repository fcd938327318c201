import { printable } from "@xzkit/core";
import { act, type Watcher } from "../activity.js";
import { byId, setText, showError } from "../dom.js";
import { save } from "../downloads.js";
import { safeParts, stemOf } from "../names.js";
import { count, digits, sizeText } from "../text.js";
import { runJob } from "../work/client.js";
import type { ArchiveFile, Listed } from "../work/protocol.js";
import { type Actions, showEntries } from "./list.js";
import { withPassword } from "./password.js";
import { PREVIEW_SIZE, showPreview } from "./preview.js";

const MAX_NAMED = 5;

let archivesOpened = 0;

function actionsOn(archive: ArchiveFile): Actions {
  const read = (watcher: Watcher, { name, index }: Listed, limit: number): Promise<Blob> =>
    withPassword(archive, () => runJob(watcher(printable(name)), "read", archive, index, limit));
  const actions: Actions = {
    save: (entry) =>
      act("archive-error", async (watcher) => {
        save(safeParts(entry.name).at(-1) ?? "entry", await read(watcher, entry, Infinity));
        return "Saved";
      }),
    preview: (entry) =>
      act("archive-error", async (watcher) => {
        await showPreview(entry, await read(watcher, entry, PREVIEW_SIZE), () => actions.save(entry));
        return "Ready";
      }),
  };
  return actions;
}

function saveAll(archive: ArchiveFile): Promise<void> {
  return act("archive-error", async (watcher) => {
    const { zip, saved, omitted } = await withPassword(archive, () =>
      runJob(watcher("All entries"), "readAll", archive),
    );
    save(`${stemOf(archive.file.name)}-${omitted.length > 0 ? "in-part" : "unpacked"}.zip`, zip);
    if (omitted.length === 0) return `Saved ${count(saved, "file")}`;
    const more = omitted.length > MAX_NAMED ? `; and ${digits(omitted.length - MAX_NAMED)} more` : "";
    showError("archive-error", `Left out: ${omitted.slice(0, MAX_NAMED).map(printable).join("; ")}${more}`);
    return `Saved ${count(saved, "file")}, and left out ${digits(omitted.length)}`;
  });
}

export function closeArchive(): void {
  byId("archive").hidden = true;
  byId("entries").replaceChildren();
  setText("archive-error", "");
}

/** Lists `file`, or throws if it is no archive. `compression` names what it has been unpacked from. */
export async function showArchive(file: File, compression: string | undefined, watcher: Watcher): Promise<void> {
  const archive: ArchiveFile = { id: ++archivesOpened, file, compression };
  const { format, entries, faults } = await withPassword(archive, () =>
    runJob(watcher(printable(file.name)), "list", archive),
  );
  const total = entries.reduce((sum, { size }) => sum + size, 0);
  setText(
    "archive-summary",
    `${format}: ${digits(entries.length)} ${entries.length === 1 ? "entry" : "entries"}, ${sizeText(total)}`,
  );
  setText("archive-error", faults.join(". "));
  showEntries(entries, actionsOn(archive));
  byId("save-all").onclick = () => saveAll(archive);
  byId("archive").hidden = false;
  byId("archive").scrollIntoView({ block: "nearest" });
}
