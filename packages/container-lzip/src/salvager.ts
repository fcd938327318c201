import type { DamagedFile, DecoderSettings, Salvaged, Salvager } from "@xzkit/core";
import { HEADER_SIZE, type Header, LATEST_VERSION, MAGIC, MAX_DICTIONARY, soundHeaderOf } from "./header.js";
import { MemberReader } from "./member-reader.js";
import { CHECK_CRC32 } from "./plugins.js";
import { sizesIn, TRAILER_SIZE } from "./trailer.js";

/** A decoder may read on past the end of a damaged member, but rarely by more than a few kilobytes. */
const MAX_OVERRUN = 128 << 10;

/** A member, as its trailer places it. */
interface Extent {
  start: number;
  end: number;
  dataSize: number;
}

function nextHeader(file: DamagedFile, from: number): Promise<number | undefined> {
  return file.search(from, HEADER_SIZE, (bytes, offset) => {
    for (let at = bytes.indexOf(MAGIC[0]); at >= 0; at = bytes.indexOf(MAGIC[0], at + 1)) {
      if (soundHeaderOf(bytes.subarray(at, at + HEADER_SIZE))) return offset + at;
    }
    return undefined;
  });
}

async function memberEndingAt(file: DamagedFile, end: number): Promise<Extent | undefined> {
  if (end < TRAILER_SIZE) return undefined;
  const { memberSize, dataSize } = sizesIn(await file.read(end - TRAILER_SIZE, TRAILER_SIZE));
  return memberSize > HEADER_SIZE + TRAILER_SIZE && memberSize <= end
    ? { start: end - memberSize, end, dataSize }
    : undefined;
}

/** The members that a walk back from trailer to trailer reaches, by their starts. */
async function listMembers(file: DamagedFile): Promise<Map<number, Extent>> {
  const members = new Map<number, Extent>();
  for (let member = await memberEndingAt(file, file.size); member; member = await memberEndingAt(file, member.start)) {
    members.set(member.start, member);
  }
  return members;
}

async function* run(file: DamagedFile, settings: DecoderSettings): Salvaged {
  const listed = await listMembers(file);
  const state = settings.registry.findCheck(CHECK_CRC32) ? "verified" : "unverified";
  for (let offset = 0, number = 1; offset < file.size || number === 1; number++) {
    const start = offset;
    const stated = soundHeaderOf((await file.view(start, HEADER_SIZE)).subarray(0, HEADER_SIZE));
    // The header holds nothing that decoding needs but a bound, so a member whose place is sure can do without it.
    const header: Header = stated ?? { version: LATEST_VERSION, dictionarySize: MAX_DICTIONARY };
    if (!stated && !listed.has(start)) {
      yield* file.lose(start, "No member starts here");
      offset = (await nextHeader(file, start + 1)) ?? file.size;
      continue;
    }
    if (!stated) yield* file.lose(start, `The header of member ${number} is damaged`, 0);
    let reader: MemberReader | undefined;
    const { size, end, error } = yield* file.decode(start + HEADER_SIZE, () => {
      reader = new MemberReader(header, number, start, { ...settings, ignoreCheck: "unknown" });
      return reader;
    });
    offset = end;
    const isWhole = !error || reader?.matchesCrc;
    file.keep(isWhole ? state : "unverified", start, size, isWhole ? undefined : error.message);
    if (error && isWhole) {
      // A trailer that lacks bytes has taken in the start of the next member.
      offset = Math.min(end, (await nextHeader(file, end - TRAILER_SIZE)) ?? end);
      yield* file.lose(offset, error.message, 0);
    }
    if (isWhole || (error.code === "CHECK" && size > 0)) continue;

    offset = listed.get(start)?.end ?? (await nextHeader(file, Math.max(start + 1, end - MAX_OVERRUN))) ?? file.size;
    const member = await memberEndingAt(file, offset);
    yield* file.lose(
      Math.min(end, offset),
      error.message,
      member?.start === start ? member.dataSize - size : undefined,
    );
  }
}

export const lzipSalvager: Salvager = { find: (file) => nextHeader(file, 0), run };
