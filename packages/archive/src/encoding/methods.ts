import { LzmaError, type MethodIds } from "@xzkit/core";
import { quoted } from "@xzkit/core/archive";
import { type EncoderRequest, METHODS, type MethodEncoder } from "../contract/method.js";

/** The ID under which a format stores a filter or a method, if it has one. */
export function methodIdOf({ methodIds }: { readonly methodIds?: MethodIds }, format: string): bigint | undefined {
  const [id] = [methodIds?.[format]].flat();
  return id === undefined ? undefined : BigInt(id);
}

/** Makes the registered method of this name ready to encode one stream. */
export async function methodEncoder(name: string, request: EncoderRequest): Promise<MethodEncoder> {
  const encoder = await request.context.registry.find(METHODS, name)?.prepareEncoder?.(request);
  if (encoder) return encoder;
  throw new LzmaError("UNSUPPORTED", `No encoder is registered for the method ${quoted(name)}`, { option: "registry" });
}
