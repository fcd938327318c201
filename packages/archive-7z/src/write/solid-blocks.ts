import { type Member, memberContent, peekChunks, type WriteContext, withCrc } from "@xzkit/archive";
import type { ChunkSource } from "@xzkit/core";
import { extensionOf } from "./order.js";
import { HEAD_SIZE, MAX_BCJ2_SIZE, type Plan, type Transform } from "./plan.js";
import { type FileRecord, type FolderRecord, fileRecordOf, newFolder, type SubstreamRecord } from "./records.js";

/** The content of some entries, which is compressed as one. */
export interface SolidBlock {
  readonly folder: FolderRecord;
  readonly transform: Transform;
  readonly data: AsyncIterable<Uint8Array>;
  /** Grows as the data is read. */
  readonly entrySizes: readonly number[];
}

/** A member whose content has been looked at. */
interface Opened {
  readonly member: Member;
  readonly size: number;
  readonly transform: Transform;
  readonly chunks: AsyncIterable<Uint8Array>;
}

/** Members without content only get their record. */
async function* withContent(
  members: ChunkSource<Member>,
  files: FileRecord[],
  plan: Plan,
  context: WriteContext,
): AsyncGenerator<Opened, void> {
  for await (const member of members) {
    await context.breathe();
    const content = memberContent(member, context);
    const { size } = content;
    files.push(fileRecordOf(member, size > 0, context));
    // An empty file is read too, in case it has grown.
    const { head, chunks } = await peekChunks(content.chunks, Math.max(1, Math.min(size, HEAD_SIZE)));
    if (size > 0) yield { member, size, chunks, transform: plan.transformFor(head, size) };
  }
}

/** Cuts members into blocks, and adds a record of each to `files`. A block's data must be read before the next is asked for. */
export async function* solidBlocks(
  members: ChunkSource<Member>,
  files: FileRecord[],
  plan: Plan,
  context: WriteContext,
): AsyncGenerator<SolidBlock, void> {
  const { solid } = plan;
  const opened = withContent(members, files, plan, context);
  let next = (await opened.next()).value;

  async function* dataOf(
    first: Opened,
    { substreams }: FolderRecord,
    entrySizes: number[],
  ): AsyncGenerator<Uint8Array, void> {
    const isAlike = ({ transform, member }: Opened): boolean =>
      transform === first.transform &&
      (!solid.byExtension || extensionOf(member.entry.name) === extensionOf(first.member.entry.name));
    let room = first.transform === "bcj2" ? Math.min(solid.size, MAX_BCJ2_SIZE) : solid.size;
    while (next && (next === first || (isAlike(next) && next.size <= room && substreams.length < solid.files))) {
      const substream: SubstreamRecord = { size: next.size };
      substreams.push(substream);
      entrySizes.push(next.size);
      room -= next.size;
      yield* withCrc(next.chunks, context, (crc) => {
        substream.crc = crc;
      });
      next = (await opened.next()).value;
    }
  }

  try {
    while (next) {
      const [folder, entrySizes] = [newFolder(), []];
      yield { folder, transform: next.transform, entrySizes, data: dataOf(next, folder, entrySizes) };
    }
  } finally {
    await opened.return();
  }
}
