/** Bytes of the archive that go into a coder. */
export interface PackedData {
  /** How many there are. */
  readonly size: number;
  /** Their CRC32, if the archive has it. */
  readonly crc?: number | undefined;
  /** Reads them. */
  chunks(): AsyncIterable<Uint8Array>;
}

/** A method as an archive calls for it. */
export interface MethodCall {
  /** The key under which plug-ins give their IDs in `methodIds`: `"7z"`. */
  readonly format: string;
  /** The ID that the archive stores. */
  readonly id: bigint;
  /** What messages call the method, if the format knows. */
  readonly name?: string | undefined;
  /** The ID of a filter that decodes it even without `methodIds`. */
  readonly filterId?: bigint | undefined;
  /** Whether it needs the password. */
  readonly isCipher?: boolean | undefined;
  /** Whether a filter's data may be several whole streams, one after another. */
  readonly isConcatenated?: boolean | undefined;
  /** Whether a filter's data is whole without the mark of its end, once it has given all its output. */
  readonly mayLackEnd?: boolean | undefined;
}

/** One coder of a block, with all that feeds it. */
export interface Coding {
  /** Which coder it is. */
  readonly method: MethodCall;
  /** Its stored options. */
  readonly properties: Uint8Array;
  /** The size of its output. For one that feeds another it may be `Infinity`, where the archive does not say. */
  readonly size: number;
  /** What it reads: one input, or as many as the method has streams. */
  readonly inputs: readonly (Coding | PackedData)[];
}

/** Data that is compressed as one, and holds the content of one entry or of several. */
export interface Block {
  /** The size of the data, once decoded. */
  readonly size: number;
  /** The CRC32 of all the data, if the archive has that beside those of the entries. */
  readonly crc?: number | undefined;
  /** The last of its coders. It is asked for when needed, since the coders of all blocks would take much room. */
  coding(): Coding;
}

/** The part of a block that is one entry's content. */
export interface Content {
  /** Where it is. */
  readonly block: Block;
  /** Where in the block's data it starts. */
  readonly offset: number;
  /** How many bytes it has. */
  readonly size: number;
  /** Its CRC32, if the archive has it. */
  readonly crc?: number | undefined;
}
