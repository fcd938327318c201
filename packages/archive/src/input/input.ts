import { isBinary, LzmaError, printable, type Source, type SourceInput, toSource } from "@xzkit/core";
import { type ByteStream, chunksOf, copies, isBlob, isByteStream } from "../bytes/streams.js";
import { hasGap, joinVolumes, missingVolume } from "./volumes.js";

/** An archive in any of the forms that the API takes. An array holds the volumes of a split archive, in order. */
export type ArchiveSource = SourceInput | ByteStream | Response | readonly SourceInput[];

/** An archive's bytes, with what is known of them. */
export type Input = {
  /** The name of its file. */
  readonly name?: string | undefined;
  /** What to call the volume that would follow the last, if it is in volumes. */
  readonly nextVolume?: string | undefined;
  /** Set if that volume belongs between two that are given. */
  readonly hasGap?: boolean;
} & (
  | {
      readonly source: Source<Promise<Uint8Array>>;
      /** Whether reads may overlap. A user's source may have one buffer for them all. */
      readonly readsAhead?: boolean;
    }
  | { readonly chunks: AsyncIterable<Uint8Array>; readonly size?: number | undefined }
);

function isResponse(value: unknown): value is Response {
  return typeof Object(value).status === "number" && "body" in Object(value) && "headers" in Object(value);
}

function responseInput({ ok, status, statusText, headers, body, bodyUsed, url }: Response): Input {
  if (!ok) {
    body?.cancel?.().catch(() => {});
    throw new LzmaError("USAGE", printable(`The server answered ${status} ${statusText}`.trim()));
  }
  if (bodyUsed) throw new LzmaError("USAGE", "The body of the response has been read already");
  const size = headers.get("content-encoding") ? undefined : Number(headers.get("content-length")) || undefined;
  const name = url ? new URL(url).pathname.split("/").at(-1) : undefined;
  return { name, size, chunks: copies(body ? chunksOf(body).chunks : []) };
}

/** An input that can be read at any offset. Its `name` is kept, if it has one as a `File` does. */
export function randomInputOf(source: SourceInput): Input & { source: Source<Promise<Uint8Array>> } {
  const { name } = Object(source);
  return { source: toSource(source), name: typeof name === "string" ? name : undefined };
}

export function inputOf(source: ArchiveSource): Input {
  if (Array.isArray(source)) {
    if (source.length === 0) throw new LzmaError("USAGE", "Expected at least one volume");
    const volumes = source.map(randomInputOf);
    const names = volumes.map(({ name }) => name);
    return {
      source: joinVolumes(volumes.map((volume) => volume.source)),
      name: names[0],
      nextVolume: missingVolume(names),
      hasGap: hasGap(names),
    };
  }
  if (isResponse(source)) return responseInput(source);
  const isStream = isByteStream(source) && !isBinary(source) && !isBlob(source);
  if (isStream) return { chunks: copies(chunksOf(source).chunks) };
  // The form that the calls of xzkit/tar and xzkit/7z take.
  if (Object(source).file !== undefined && Object(source).size === undefined)
    throw new LzmaError("USAGE", "Expected the archive first, and then the options: (file, { cwd })");
  return randomInputOf(source as SourceInput);
}
