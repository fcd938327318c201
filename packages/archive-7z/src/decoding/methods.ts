import {
  type Chain,
  type Coder,
  chainMemusage,
  createChainDecoder,
  formatId,
  inputLeft,
  LzmaError,
  linkFromProperties,
  putOutput,
  resolveChain,
} from "@xzkit/core";
import { damagedHeader } from "../errors.js";
import type { CoderNode } from "../header/coder-graph.js";
import type { Session } from "../session.js";
import { type Bcj2Inputs, bcj2Chunks } from "./bcj2.js";
import { codedChunks, type SimpleMethod } from "./coded-stream.js";
import { DEFLATE_MEMUSAGE, deflateDecoder } from "./deflate.js";
import { BCJ2, COPY, DEFLATE, FILTER_METHODS, METHOD_NAMES } from "./method-ids.js";
import type { Chunks, Feed } from "./stream.js";

/** A coder that is known to be supported, and has taken no memory yet. */
export interface Stage {
  readonly memusage: number;
  start(inputs: readonly Feed[]): Chunks;
}

const copier: Coder = {
  code(io, action) {
    io.inputPos += putOutput(io, io.input.subarray(io.inputPos));
    return action === "finish" && inputLeft(io) === 0;
  },
};

function unknownMethod(method: bigint, filterId: bigint, name: string | undefined): LzmaError {
  const subject = name ? `${name} (${formatId(method)})` : formatId(method);
  const advice = `register a filter with the ID ${formatId(filterId)} to read it`;
  return new LzmaError("UNSUPPORTED", `The method ${subject} is not supported; ${advice}`);
}

function fromRegistry({ method, properties }: CoderNode, size: number, session: Session): [SimpleMethod, number] {
  const { registry, scheduler } = session;
  const known = FILTER_METHODS.get(method);
  const filterId = known?.filterId ?? method;
  const name = known?.name ?? METHOD_NAMES.get(method);
  if (!registry.findFilter(filterId)) throw unknownMethod(method, filterId, name);

  const link = linkFromProperties(registry, filterId, properties.subarray(0, known?.propertiesSize));
  const chain: Chain = known?.needsSize ? resolveChain([{ ...link.dict, size }], registry) : [link];
  const create = (): Coder => createChainDecoder(chain, { scheduler });
  const isConcatenated = known?.isConcatenated;
  return [{ name: name ?? link.filter.name, isConcatenated, create }, chainMemusage(chain, "decoder")];
}

function simpleMethod(coder: CoderNode, size: number, session: Session): [SimpleMethod, memusage: number] {
  if (coder.method === COPY) return [{ name: "stored", create: () => copier }, 0];
  if (coder.method === DEFLATE) return [{ name: "Deflate", create: deflateDecoder }, DEFLATE_MEMUSAGE];
  return fromRegistry(coder, size, session);
}

function expectInputs({ method, inputs }: CoderNode, count: number): void {
  if (inputs.length === count) return;
  throw damagedHeader(`the method ${formatId(method)} has ${inputs.length} inputs in place of ${count}`);
}

/** Finds the decoder of a coder whose output has this size, or throws `UNSUPPORTED`. */
export function stageOf(coder: CoderNode, size: number, session: Session): Stage {
  if (coder.method === BCJ2) {
    expectInputs(coder, 4);
    return { memusage: 0, start: (inputs) => bcj2Chunks(inputs as Bcj2Inputs, size, session) };
  }
  const [method, memusage] = simpleMethod(coder, size, session);
  expectInputs(coder, 1);
  return { memusage, start: ([input]) => codedChunks(method, input as Feed, size, session) };
}
