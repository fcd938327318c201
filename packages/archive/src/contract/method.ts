import {
  defaultRegistry,
  LzmaError,
  type MethodIds,
  methodIdsFault,
  type PluginKind,
  type RegistryOption,
} from "@xzkit/core";
import { quoted } from "@xzkit/core/archive";
import type { ByteReader } from "../bytes/byte-reader.js";
import type { MethodContext, ReadContext } from "./context.js";

/** One use of a method in an archive. */
export interface MethodRequest {
  /** The options that the archive stores for it. They are unchecked. */
  readonly properties: Uint8Array;
  /** The size that its output must have. */
  readonly size: number;
  /** The archive. */
  readonly context: ReadContext;
}

/** A method that is ready for one block, and has taken no memory for it yet. */
export interface MethodDecoder {
  /** The most memory that decoding takes, in bytes, if it is worth counting. */
  readonly memusage?: number;
  /** Set by a cipher that cannot tell a wrong password, so that what looks like damage is reported as `PASSWORD`. */
  readonly mayHaveWrongPassword?: boolean;
  /** Reads the inputs to their ends, and gives the output in arrays that it does not use again. */
  decode(inputs: readonly ByteReader[]): AsyncIterable<Uint8Array>;
}

/** One stream that a method is to encode. */
export interface EncoderRequest {
  /** The archive. It is the same object for all its streams. */
  readonly context: MethodContext;
  /** The sizes of the entries in the stream. Each is added before its content comes. */
  readonly entrySizes: readonly number[];
}

/** A method that is ready to encode one stream. */
export interface MethodEncoder {
  /** The options that the archive is to store for it. */
  readonly properties: Uint8Array;
  /** Gives the first packed stream, in arrays that it does not use again. */
  encode(input: AsyncIterable<Uint8Array>): AsyncIterable<Uint8Array>;
  /** Once that has ended: the chunks of each further stream. */
  furtherStreams?(): readonly (readonly Uint8Array[])[];
}

/** A coder of archives that is more than a filter: it has several streams, needs a key, or is asynchronous. */
export interface Method {
  /** Its name in messages. */
  readonly name: string;
  /** Its IDs, by format: `{ "7z": 0x0303011bn }`. */
  readonly methodIds: MethodIds;
  /** How many packed streams it reads; one by default. */
  readonly streams?: number;
  /** Checks the properties, and gets what decoding needs, such as a key or a library. */
  prepare(request: MethodRequest): MethodDecoder | Promise<MethodDecoder>;
  /** Absent if the method only decodes. */
  prepareEncoder?(request: EncoderRequest): MethodEncoder | Promise<MethodEncoder>;
}

function faultOf({ name, methodIds, streams = 1, prepare }: Method): string | undefined {
  if (typeof name !== "string" || name === "") return "it needs a name";
  if (typeof prepare !== "function") return "it needs the function prepare";
  if (!Number.isInteger(streams) || streams < 1) return "streams must be a whole number of at least 1";
  return methodIdsFault(methodIds ?? null);
}

/** Checks a method's definition. It registers nothing. */
export function defineMethod(method: Method): Method {
  const fault = faultOf(Object(method));
  if (fault) throw new LzmaError("USAGE", `Invalid method ${quoted(String(method?.name))}: ${fault}`);
  return method;
}

/** The kind of plug-in that methods are, for a registry's `register`, `find` and `list`. */
export const METHODS: PluginKind<Method> = { name: "method", keysOf: ({ name }) => [name], validate: defineMethod };

/** Adds a method to a registry, or to the default one. A taken name is an error. */
export function registerMethod(method: Method, { registry = defaultRegistry }: RegistryOption = {}): void {
  registry.register(METHODS, method);
}
