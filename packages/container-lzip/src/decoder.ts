import {
  type Action,
  type Buffers,
  type ContainerDecoder,
  type DecoderSettings,
  describeForeignFormat,
  FieldReader,
  LzmaError,
  NO_BYTES,
  trailingDataError,
} from "@xzkit/core";
import { decodeHeader, HEADER_SIZE, isDamagedHeader, mayStartMember } from "./header.js";
import { MemberReader } from "./member-reader.js";
import { CHECK_CRC32 } from "./plugins.js";
import { startsMemberSize } from "./trailer.js";

/** Reads a .lz file: members, one right after another. */
export class LzipDecoder implements ContainerDecoder {
  readonly checkId = CHECK_CRC32;
  overread: Uint8Array = NO_BYTES;
  /** Set to have it return before each member. */
  stopsAtParts = false;
  protected readonly settings: DecoderSettings;
  readonly #header = new FieldReader();
  #member: MemberReader | undefined;
  #memberCount = 0;
  /** Where the last whole member ended. */
  #offset = 0;
  /** Where the latest member started, if it is of version 0. */
  #oldMemberOffset: number | undefined;

  constructor(settings: DecoderSettings) {
    this.settings = settings;
  }

  get isBetweenMembers(): boolean {
    return !this.#member && this.#header.partial.length === 0;
  }

  /** Counts a member of version 1 that has been read elsewhere. */
  skipMember(size: number): void {
    this.#memberCount++;
    this.#offset += size;
    this.#oldMemberOffset = undefined;
  }

  code(io: Buffers, action: Action): boolean {
    const settings = this.settings;
    for (;;) {
      if (!this.#member) {
        if (settings.scheduler?.shouldPause() || (this.stopsAtParts && this.isBetweenMembers)) return false;
        const header = this.#header.read(io, HEADER_SIZE);
        if (!header) return action === "finish" && this.#endAt(this.#header.partial);
        if (!mayStartMember(header)) return this.#endAt(header);
        const offset = this.#offset;
        const stated = decodeHeader(header, offset);
        this.#oldMemberOffset = stated.version === 0 ? offset : undefined;
        this.#member = new MemberReader(stated, ++this.#memberCount, offset, settings);
      }
      if (!this.#member.code(io, action)) return false;
      this.#offset += this.#member.size;
      this.dispose();
      if (!settings.concatenated) return true;
    }
  }

  dispose(): void {
    this.#member?.dispose();
    this.#member = undefined;
  }

  /** Judges `rest`, which stands where a header could and is none. */
  #endAt(rest: Uint8Array): true {
    const offset = this.#offset;
    const next = `Member ${this.#memberCount + 1}`;
    if (rest.length === 0 && this.#memberCount > 0) return true;
    if (mayStartMember(rest)) {
      throw new LzmaError("TRUNCATED", `${next} is cut short: the input ends within its header`);
    }
    if (this.#memberCount === 0) {
      throw new LzmaError("FORMAT", `The input is not in the lzip format${describeForeignFormat(rest)}`, { offset });
    }
    // No check covers the version, and the end of a longer trailer would pass for trailing data with all that follows.
    if (this.#oldMemberOffset !== undefined && startsMemberSize(rest, offset - this.#oldMemberOffset)) {
      const reason = `Member ${this.#memberCount} is damaged: it states version 0, but has the trailer of version 1`;
      throw new LzmaError("CORRUPT", reason, { offset: this.#oldMemberOffset });
    }
    if (isDamagedHeader(rest)) throw new LzmaError("CORRUPT", `${next} has damaged magic bytes`, { offset });
    if (this.settings.trailing === "error") throw trailingDataError(offset);
    this.overread = new Uint8Array(rest);
    return true;
  }
}
