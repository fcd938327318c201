import {
  type Attempt,
  type DamagedFile,
  type DecoderSettings,
  enforceMemlimit,
  type Salvaged,
  type Salvager,
} from "@xzkit/core";
import { Bzip2Decoder } from "../decoder/decoder.js";
import { decoderMemusage } from "../decoder/kernel.js";
import { crcAfter, findMark, MARK_SIZE, type Mark } from "../decoder/marks.js";
import { fitsHeader, foldCrc, HEADER_SIZE, MAX_LEVEL } from "../format.js";

const CRC_SIZE = 4;

/** The first mark that ends after `offset`. */
function nextMark(file: DamagedFile, offset: number): Promise<Mark | undefined> {
  return file.search(Math.max(offset - MARK_SIZE, 0), MARK_SIZE + 1, (bytes, start) => {
    const mark = findMark(bytes, 0);
    return mark && { ...mark, end: start + mark.end };
  });
}

/** The first mark of the stream that should start at `start`, or else the next that there is. */
async function* startStream(file: DamagedFile, start: number): Salvaged<Mark | undefined> {
  const hasHeader = (await file.view(start, HEADER_SIZE)).subarray(0, HEADER_SIZE).every(fitsHeader);
  const mark = await nextMark(file, start + HEADER_SIZE);
  if (mark?.end !== start + HEADER_SIZE + MARK_SIZE) yield* file.lose(start, "No bzip2 stream starts here");
  else if (!hasHeader) yield* file.lose(start, "The header of a bzip2 stream is damaged", 0);
  return mark;
}

/** Yields a block only if it matches its CRC: unsorting spreads any damage over all of it. */
async function* readBlock(
  file: DamagedFile,
  { end, bitCount }: Mark,
  byte: number,
  { scheduler }: DecoderSettings,
  level: number,
): Salvaged<Attempt & { isVerified: boolean }> {
  const decoder = new Bzip2Decoder(level, true, scheduler, { level, byte, bitCount });
  const decoding = file.decode(end, () => decoder);
  const held: Uint8Array<ArrayBuffer>[] = [];
  let next = await decoding.next();
  for (; !next.done; next = await decoding.next()) held.push(next.value);
  const isVerified = decoder.blocksRead > 0;
  if (isVerified) {
    yield* held;
    file.keep("verified", end - MARK_SIZE, next.value.size);
  }
  return { ...next.value, isVerified };
}

async function* run(file: DamagedFile, settings: DecoderSettings): Salvaged {
  // A header that states the level may be lost, so every block gets the highest that fits.
  let level = MAX_LEVEL;
  while (level > 1 && decoderMemusage(level) > settings.memlimit) level--;
  enforceMemlimit("A bzip2 block", "decoder", decoderMemusage(level), settings.memlimit);
  const damaged = level < MAX_LEVEL ? "damaged, or needs more than the memlimit" : "damaged";
  /** Undefined once a block of the stream is missing. */
  let streamCrc: number | undefined = 0;
  for (let mark = yield* startStream(file, 0); mark; ) {
    const bytes = await file.view(mark.end - 1, 1 + CRC_SIZE);
    if (bytes.length <= CRC_SIZE) return yield* file.lose(mark.end, "The file ends within a bzip2 stream");
    const byte = bytes[0] ?? 0;
    const crc = crcAfter({ byte, bitCount: mark.bitCount }, bytes.subarray(1));
    if (mark.isEnd) {
      if (streamCrc !== undefined && streamCrc >>> 0 !== crc)
        yield* file.lose(mark.end, "The blocks do not match their stream's CRC");
      streamCrc = 0;
      const end: number = mark.end + CRC_SIZE;
      mark = end < file.size ? yield* startStream(file, end) : undefined;
      continue;
    }
    const { end, error, isVerified }: Attempt & { isVerified: boolean } = yield* readBlock(
      file,
      mark,
      byte,
      settings,
      level,
    );
    streamCrc = error || streamCrc === undefined ? undefined : foldCrc(streamCrc, crc);
    if (error && isVerified)
      yield* file.lose(end - MARK_SIZE, "The mark of a bzip2 block is damaged, or the file ends there");
    else if (error)
      yield* file.lose(mark.end - MARK_SIZE, `A bzip2 block is ${error.code === "TRUNCATED" ? "cut short" : damaged}`);
    mark = await nextMark(file, isVerified ? end - 1 : mark.end);
  }
}

export const bzip2Salvager: Salvager = { find: async (file) => (await nextMark(file, 0))?.end, run };
