// Writes 7z archives field by field. The CRCs of the headers are always right, unless the mutator strikes just those.
import { crc32Field, join, littleEndian, type Part } from "../bytes.js";
import type { Mutator } from "../mutator.js";
import { type Coder, METHODS, stored } from "./folders.js";

export interface Folder {
  root: Coder;
  contents: Uint8Array[];
  /** What the header has CRCs of. */
  checks: "contents" | "folder" | "packed" | "nothing";
}

export interface Entry {
  name: string;
  kind: "content" | "empty" | "directory";
  mtime?: number;
  attributes?: number;
}

export interface Archive {
  folders: Folder[];
  entries: Entry[];
  isHeaderPacked: boolean;
}

function bits(flags: boolean[]): number[] {
  const bytes = Array<number>(Math.ceil(flags.length / 8)).fill(0);
  for (const [at, flag] of flags.entries())
    bytes[at >> 3] = (bytes[at >> 3] as number) | (Number(flag) << (7 - (at & 7)));
  return bytes;
}

/** Which of the values are there, `between`, and then those values. */
function column(values: (Part | undefined)[], between: Part = []): Uint8Array {
  const present = values.filter((value) => value !== undefined);
  return join(present.length === values.length ? [1] : [0, ...bits(values.map(Boolean))], between, ...present);
}

class ArchiveWriter {
  /** The packed streams so far. */
  readonly body: Uint8Array[] = [];
  readonly #mutator: Mutator;

  constructor(mutator: Mutator) {
    this.#mutator = mutator;
  }

  number(given: number, weight = 1): number[] {
    const value = this.#mutator.big(given, 64, weight);
    let extra = 0;
    while (extra < 8 && value >> BigInt(7 * (extra + 1)) > 0n) extra++;
    return [((0xff00 >> extra) & 255) | Number(value >> BigInt(8 * extra)), ...littleEndian(value, extra)];
  }

  /** A record: its ID, its parts and its end. */
  record(id: number, ...parts: Part[]): Uint8Array {
    return join(this.number(id, 0.2), ...this.#mutator.list(parts, 0.5), this.number(0, 0.2));
  }

  streamsInfo(id: number, folders: Folder[]): Uint8Array {
    const position = join(...this.body).length;
    const graphs = folders.map(({ root }) => this.#graph(root));
    const packed = graphs.flatMap((graph) => graph.packed);
    const packedCrcs = graphs.flatMap((graph, at) =>
      graph.packed.map((bytes) => (folders[at]?.checks === "packed" ? bytes : undefined)),
    );
    this.body.push(...packed);
    const packSizes = join([0x09], ...packed.map(({ length }) => this.number(length)));
    const unchecked = folders.filter(({ checks, contents }) => checks !== "folder" || contents.length !== 1);
    const subStreams = (): Uint8Array =>
      this.record(
        0x08,
        join([0x0d], ...folders.map(({ contents }) => this.number(contents.length, 2))),
        join(
          [0x09],
          ...folders.flatMap(({ contents }) => contents.slice(0, -1).map(({ length }) => this.number(length))),
        ),
        this.#digests(
          unchecked.flatMap(({ checks, contents }) =>
            contents.map((data) => (checks === "contents" ? data : undefined)),
          ),
        ),
      );
    return this.record(
      id,
      this.record(0x06, this.number(position), this.number(packed.length), packSizes, this.#digests(packedCrcs)),
      this.record(
        0x07,
        join([0x0b], this.number(folders.length), this.number(0, 0.2), ...graphs.map(({ bytes }) => bytes)),
        join([0x0c], ...graphs.flatMap(({ sizes }) => sizes.map((size) => this.number(size, 2)))),
        this.#digests(folders.map(({ checks, contents }) => (checks === "folder" ? join(...contents) : undefined))),
      ),
      unchecked.length > 0 ? subStreams() : [],
    );
  }

  filesInfo(given: Entry[]): Uint8Array {
    const entries = this.#mutator.list(given);
    const empties = entries.filter(({ kind }) => kind !== "content");
    const property = (id: number, isPresent: boolean, value: Part): Part => {
      if (!isPresent) return [];
      const bytes = this.#mutator.bytes(join(value));
      return join(this.number(id, 0.5), this.number(bytes.length, 0.5), bytes);
    };
    const values = (id: number, key: "mtime" | "attributes", size: number): Part => {
      const fields = entries.map((entry) => (entry[key] === undefined ? undefined : littleEndian(entry[key], size)));
      return property(id, fields.some(Boolean), column(fields, [0]));
    };
    return this.record(
      0x05,
      this.number(entries.length),
      property(0x0e, empties.length > 0, bits(entries.map(({ kind }) => kind !== "content"))),
      property(0x0f, empties.length > 0, bits(empties.map(({ kind }) => kind === "empty"))),
      property(0x11, true, join([0], Buffer.from(entries.map(({ name }) => `${name}\0`).join(""), "utf16le"))),
      values(0x14, "mtime", 8),
      values(0x15, "attributes", 4),
    );
  }

  #digests(streams: (Uint8Array | undefined)[]): Part {
    return streams.some(Boolean)
      ? join([0x0a], this.#mutator.fixed(column(streams.map((data) => data && crc32Field(data)))))
      : [];
  }

  #coder({ method, properties, inputs }: Coder): Uint8Array {
    const mutator = this.#mutator;
    const stated = mutator.strikes() ? mutator.random.pick(Object.values(METHODS)) : method;
    const id = littleEndian(stated, Math.ceil(stated.toString(16).length / 2)).reverse();
    const bytes = mutator.bytes(properties, properties.length > 0 ? 2 : 0.5);
    return join(
      [mutator.number(id.length | (inputs.length > 1 ? 0x10 : 0) | (bytes.length > 0 ? 0x20 : 0), 8, 0.5), ...id],
      inputs.length > 1 ? [...this.number(inputs.length), ...this.number(1)] : [],
      bytes.length > 0 ? join(this.number(bytes.length, 0.5), bytes) : [],
    );
  }

  #graph(root: Coder): { bytes: Uint8Array; sizes: number[]; packed: Uint8Array[] } {
    const coders = [root];
    const [bindPairs, packedInputs, packed]: [number[], number[], Uint8Array[]] = [[], [], []];
    let inputCount = 0;
    for (const coder of coders) {
      for (const input of coder.inputs) {
        if (input instanceof Uint8Array) {
          packed.push(this.#mutator.bytes(input, 5));
          packedInputs.push(inputCount++);
        } else bindPairs.push(inputCount++, coders.push(input) - 1);
      }
    }
    const bindings = [...bindPairs, ...(packed.length > 1 ? packedInputs : [])].map((index) => this.number(index));
    const bytes = join(this.number(coders.length), ...coders.map((coder) => this.#coder(coder)), ...bindings);
    return { bytes, sizes: coders.map(({ size }) => size), packed };
  }
}

export function writeArchive({ folders, entries, isHeaderPacked }: Archive, mutator: Mutator): Uint8Array {
  const writer = new ArchiveWriter(mutator);
  const streams = folders.length > 0 ? writer.streamsInfo(0x04, folders) : [];
  let header = mutator.bytes(writer.record(0x01, streams, writer.filesInfo(entries)), 8);
  if (isHeaderPacked)
    header = writer.streamsInfo(0x17, [{ root: stored(header), contents: [header], checks: "folder" }]);
  const body = join(...writer.body);
  const place = [body, header].flatMap(({ length }) => littleEndian(mutator.big(length, 64, 1), 8));
  const start = join(place, mutator.fixed(crc32Field(header), 0.3));
  const signature = mutator.fixed([0x37, 0x7a, 0xbc, 0xaf, 0x27, 0x1c, 0, 4]);
  return mutator.bytes(join(signature, crc32Field(start), start, body, header), 2);
}
