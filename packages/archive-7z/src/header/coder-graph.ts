import { LzmaError, NO_BYTES } from "@xzkit/core";
import { damagedHeader } from "../errors.js";
import type { HeaderReader } from "./reader.js";

/** 7-Zip's own bound on the coders of a folder, and on their inputs. */
const MAX_STREAMS = 64;
const MAX_ID_SIZE = 8;
const ID_SIZE_MASK = 0x0f;
export const IS_COMPLEX = 0x10;
export const HAS_PROPERTIES = 0x20;
const RESERVED = 0xc0;

/** A decoder with one output. Each input is the output of another coder, or the number of a packed stream. */
export interface CoderNode {
  /** Its place in the folder, which is also that of its output's size. */
  readonly index: number;
  readonly method: bigint;
  readonly properties: Uint8Array;
  readonly inputs: (CoderNode | number)[];
}

/** The coders of a folder. Every output is used once, so they form a tree. */
export interface CoderGraph {
  readonly root: CoderNode;
  readonly coders: readonly CoderNode[];
  readonly packedCount: number;
}

function unsupported(feature: string): LzmaError {
  return new LzmaError("UNSUPPORTED", `A block of the archive has ${feature}, which is not supported`);
}

function readCoder(reader: HeaderReader, index: number): { coder: CoderNode; inputCount: number } {
  const flags = reader.byte();
  if (flags & RESERVED) throw unsupported("a coder with reserved flags");
  if ((flags & ID_SIZE_MASK) > MAX_ID_SIZE) throw unsupported(`a method ID of over ${MAX_ID_SIZE} bytes`);
  const method = reader.bytes(flags & ID_SIZE_MASK).reduce((id, byte) => (id << 8n) | BigInt(byte), 0n);
  const inputCount = flags & IS_COMPLEX ? reader.number() : 1;
  const outputCount = flags & IS_COMPLEX ? reader.number() : 1;
  if (inputCount === 0) throw damagedHeader("a coder has no input");
  if (outputCount !== 1) throw unsupported(`a coder with ${outputCount} outputs`);
  const properties = flags & HAS_PROPERTIES ? reader.bytes(reader.number()) : NO_BYTES;
  return { coder: { index, method, properties, inputs: [] }, inputCount };
}

function treeSize(node: CoderNode | number): number {
  return typeof node === "number" ? 0 : node.inputs.reduce<number>((size, input) => size + treeSize(input), 1);
}

/** Reads a Folder record, and checks that its streams are bound once each and without a cycle. */
export function readCoderGraph(reader: HeaderReader): CoderGraph {
  const coderCount = reader.count("coders in a block");
  if (coderCount === 0) throw damagedHeader("a block has no coder");
  const coders: CoderNode[] = [];
  /** The coder that each input belongs to. */
  const owners: CoderNode[] = [];
  while (coders.length < coderCount) {
    const { coder, inputCount } = readCoder(reader, coders.length);
    if (owners.length + inputCount > MAX_STREAMS) throw unsupported(`over ${MAX_STREAMS} streams`);
    for (let input = 0; input < inputCount; input++) owners.push(coder);
    coders.push(coder);
  }

  const feeds: (CoderNode | number | undefined)[] = owners.map(() => undefined);
  const bind = (input: number, feed: CoderNode | number | undefined): void => {
    if (input >= feeds.length || feed === undefined)
      throw damagedHeader("a block binds a stream that it does not have");
    if (feeds[input] !== undefined || feeds.includes(feed)) throw damagedHeader("a block binds a stream twice");
    feeds[input] = feed;
  };
  for (let pair = 1; pair < coderCount; pair++) bind(reader.number(), coders[reader.number()]);
  const packedCount = feeds.length - (coderCount - 1);
  if (packedCount === 1) bind(feeds.indexOf(undefined), 0);
  else for (let packed = 0; packed < packedCount; packed++) bind(reader.number(), packed);

  // As many bindings as inputs were made, and none twice: so every input is bound, and one output is not.
  for (const [input, owner] of owners.entries()) owner.inputs.push(feeds[input] as CoderNode | number);
  const root = coders.find((coder) => !feeds.includes(coder)) as CoderNode;
  if (treeSize(root) < coderCount) throw damagedHeader("the coders of a block form a cycle");
  return { root, coders, packedCount };
}
