import type { Picked } from "./work/protocol.js";

async function* childrenOf(folder: FileSystemDirectoryEntry): AsyncGenerator<FileSystemEntry> {
  const reader = folder.createReader();
  for (;;) {
    // A reader gives a large folder in several batches.
    const batch = await new Promise<FileSystemEntry[]>((resolve, reject) => reader.readEntries(resolve, reject));
    if (batch.length === 0) return;
    yield* batch;
  }
}

async function* walk(entry: FileSystemEntry): AsyncGenerator<Picked> {
  const path = entry.fullPath.slice(1);
  if (entry.isFile) {
    yield { path, file: await new Promise((resolve, reject) => (entry as FileSystemFileEntry).file(resolve, reject)) };
    return;
  }
  yield { path };
  for await (const child of childrenOf(entry as FileSystemDirectoryEntry)) yield* walk(child);
}

export function pickedOf(files: Iterable<File>): Picked[] {
  return Array.from(files, (file) => ({ path: file.webkitRelativePath || file.name, file }));
}

/** The items of a drop are gone once its event is over, so they are taken now and walked later. */
function readerOf({ items, files }: DataTransfer): () => Promise<Picked[]> {
  const entries = Array.from(items, (item) => item.webkitGetAsEntry()).filter((entry) => entry !== null);
  const loose = pickedOf(files);
  return async () => {
    if (!entries.some(({ isDirectory }) => isDirectory)) return loose;
    const picked: Picked[] = [];
    for (const entry of entries) for await (const found of walk(entry)) picked.push(found);
    return picked;
  };
}

/** Calls `onDrop` for files or folders dropped anywhere on the page. Dragged text keeps its usual behaviour. */
export function acceptDrops(onDrop: (read: () => Promise<Picked[]>) => void): void {
  const { classList } = document.body;
  addEventListener("dragover", (event) => {
    if (!event.dataTransfer?.types.includes("Files")) return;
    event.preventDefault();
    classList.add("dragging");
  });
  addEventListener("dragleave", () => classList.remove("dragging"));
  addEventListener("drop", (event) => {
    classList.remove("dragging");
    if (!event.dataTransfer?.files.length) return;
    event.preventDefault();
    onDrop(readerOf(event.dataTransfer));
  });
}
