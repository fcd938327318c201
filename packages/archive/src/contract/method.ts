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
import type { ReadContext } from "./context.js";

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
