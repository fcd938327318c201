import type { Member, PackedEntry } from "../../contract/format.js";
import type { MemberList } from "../../writing/packer.js";
import { FileMember } from "./file-member.js";

/** What the paths of a folder's files start with, on disk and in the archive. */
export interface Folder {
  readonly path: string;
  readonly prefix: string;
}

/**
 * What a walk has found. An ordinary file is kept as its name and five numbers: the objects of its member take several
 * times the room, and make V8 enlarge its young heap too.
 */
export class Listing implements MemberList {
  /** A member, the name of a file, or the folder of the files that follow. */
  readonly #items: (Member | string | Folder)[] = [];
  /** Outside the heap. */
  #numbers = new Float64Array(64);
  #numberCount = 0;
  #folder: Folder | undefined;
  length = 0;

  add(member: Member): void {
    this.#items.push(member);
    this.length++;
  }

  /** Adds what has this name in `folder`. */
  addFrom(folder: Folder, name: string, entry: PackedEntry): void {
    const { type, size, mode, mtime, uid, gid, uname, gname } = entry;
    // A filter may have changed it.
    const isOrdinary = type === "file" && entry.name === folder.prefix + name && !uname && !gname;
    if (!isOrdinary) {
      this.add(new FileMember(entry, folder.path + name));
      return;
    }
    if (folder !== this.#folder) this.#items.push(folder);
    this.#folder = folder;
    this.#items.push(name);
    this.#keep([size, mode, mtime.getTime(), uid, gid]);
    this.length++;
  }

  *[Symbol.iterator](): Generator<Member, void> {
    let folder: Folder = { path: "", prefix: "" };
    let at = 0;
    const next = (): number => this.#numbers[at++] as number;
    for (const item of this.#items) {
      if (typeof item === "string") {
        const entry: PackedEntry = {
          name: folder.prefix + item,
          type: "file",
          size: next(),
          mode: next(),
          mtime: new Date(next()),
          uid: next(),
          gid: next(),
          uname: "",
          gname: "",
        };
        yield new FileMember(entry, folder.path + item);
      } else if ("entry" in item) yield item;
      else folder = item;
    }
  }

  #keep(numbers: readonly number[]): void {
    const old = this.#numbers;
    if (this.#numberCount + numbers.length > old.length) {
      this.#numbers = new Float64Array(2 * old.length);
      this.#numbers.set(old);
    }
    this.#numbers.set(numbers, this.#numberCount);
    this.#numberCount += numbers.length;
  }
}
