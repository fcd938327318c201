import { LzmaError, type RecoveredRange } from "xzkit";
import { openArchive, registerArchiveFormat } from "xzkit/archive";
import { tarFormat } from "xzkit/tar";
import { claimsTar } from "../names.js";
import { registry } from "../registry.js";
import { digits } from "../text.js";
import type { Jobs, Salvage } from "./protocol.js";
import { reporter } from "./report.js";

const HEADER_SIZE = 512;
const SEARCH_SIZE = 64 << 10;

/** The bytes of one entry, with its headers and its padding. */
interface Extent {
  name: string;
  start: number;
  end: number;
}

async function bytesAt(data: Blob, start: number, end: number): Promise<Uint8Array> {
  return new Uint8Array(await data.slice(start, end).arrayBuffer());
}

async function nextHeader(data: Blob, from: number, end: number): Promise<number | undefined> {
  for (let at = from; at < end; at += SEARCH_SIZE) {
    const found = tarFormat.findEntry?.(await bytesAt(data, at, Math.min(at + SEARCH_SIZE + HEADER_SIZE, end)));
    if (found !== undefined) return at + found;
  }
  return undefined;
}

/** The entries from `start` up to the first fault. The last may reach beyond `end`. */
async function extentsFrom(data: Blob, start: number, end: number): Promise<Extent[]> {
  const extents: Extent[] = [];
  // An entry does not say where it lies, but its format does.
  const watched = registry.child();
  registerArchiveFormat(
    {
      ...tarFormat,
      async *read(input, context) {
        for await (const stored of tarFormat.read?.(input, context) ?? []) {
          const { name } = stored.entry;
          extents.push({ name, start: extents.at(-1)?.end ?? start, end: start + (stored.end ?? input.position) });
          yield stored;
        }
      },
    },
    { registry: watched },
  );
  try {
    const archive = await openArchive(data.slice(start, end), { registry: watched, format: "tar" });
    await archive.list().finally(() => archive.close());
  } catch (error) {
    if (!(error instanceof LzmaError)) throw error;
  }
  return extents;
}

/** Tells of one extent after another, in the order of the data, whether any of it is unverified. */
function doubterOf(ranges: readonly RecoveredRange[]): (extent: Extent) => boolean {
  const ahead = ranges.filter(({ state, size }) => state === "unverified" && size).reverse();
  return ({ start, end }) => {
    for (let range = ahead.at(-1); range; range = ahead.at(-1)) {
      if (range.outputOffset + (range.size ?? 0) > start) return range.outputOffset < end;
      ahead.pop();
    }
    return false;
  };
}

/** Joins the whole entries of a damaged tar archive into a sound one. `ranges` say where its data is lost or unverified. */
export const salvageTar: Jobs["salvageTar"] = async (data, ranges) => {
  if (!claimsTar(data.name) && tarFormat.detect(await bytesAt(data, 0, HEADER_SIZE)) !== true) return undefined;
  const onProgress = reporter("looking for entries", data.size);
  const gaps = ranges.filter(({ state, size }) => state === "lost" && size !== 0);
  const isUnverified = doubterOf(ranges);
  const parts: Blob[] = [];
  const salvage: Salvage = { unverified: new Set(), losses: [] };
  let entries = 0;
  /** Where the next entry should start, after the last one that was seen. */
  let due = 0;
  let from = 0;

  for (const { outputOffset: end, size } of [...gaps, { outputOffset: data.size, size: 0 }]) {
    for (
      let start = await nextHeader(data, from, end);
      start !== undefined;
      start = await nextHeader(data, from, end)
    ) {
      onProgress({ bytesIn: start, bytesOut: start });
      const extents = await extentsFrom(data, start, end);
      from = extents.at(-1)?.end ?? start + 1;
      if (extents.length === 0) continue;
      if (start !== due) salvage.losses.push(`any entries just before byte ${digits(start)}`);
      due = from;
      const whole = extents.filter((extent) => extent.end <= end);
      for (const extent of whole) {
        if (isUnverified(extent)) salvage.unverified.add(entries);
        entries++;
      }
      salvage.losses.push(...extents.slice(whole.length).map(({ name }) => name));
      parts.push(data.slice(start, whole.at(-1)?.end ?? start));
    }
    // Behind a gap of unknown size, nothing says where the entry that it cut ends.
    from = size === undefined ? end : Math.max(from, end + size);
  }

  // The zeros that stand for lost data would pass for the end blocks.
  const ending = await bytesAt(data, due, due + HEADER_SIZE);
  const isEndLost = gaps.some(({ outputOffset, size = Infinity }) => outputOffset <= due && due < outputOffset + size);
  if (isEndLost || ending.length < HEADER_SIZE || ending.some(Boolean)) salvage.losses.push("any entries at the end");
  return entries === 0 ? undefined : { tar: new File([...parts, new Uint8Array(2 * HEADER_SIZE)], data.name), salvage };
};
