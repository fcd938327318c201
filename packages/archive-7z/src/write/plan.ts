import {
  chooseCompression,
  dictionarySizeOf,
  methodIdOf,
  type PackOptions,
  quoted,
  type SolidLimits,
  type WriteContext,
} from "@xzkit/archive";
import {
  type Chain,
  type FilterDict,
  type Link,
  NO_BYTES,
  optionError,
  type Registry,
  resolveChain,
} from "@xzkit/core";

/** What comes before the compressor. */
export type Transform = readonly FilterDict[] | "bcj2";

/** How much of a file is looked at. A smaller one gains too little from a filter to be parted from its neighbours. */
export const HEAD_SIZE = 4096;
const DEFAULT_SOLID_SIZE = 2 ** 31;
const MIN_CHUNK_SIZE = 4 << 20;
/** A chunk is held in one buffer. */
const MAX_CHUNK_SIZE = 1 << 30;
const BCJ2_LEVEL = 8;
/** BCJ2's further streams wait in memory, so its blocks are kept to this. A larger file gets the x86 filter. */
export const MAX_BCJ2_SIZE = 512 << 20;
/** 7-Zip knows a start offset only for these. */
const TAKE_START_OFFSET = ["arm64", "riscv"];

/** The options of one archive, with nothing left to a default. */
export interface Plan {
  readonly compressor: Link;
  /** The size of LZMA2's chunks, which are compressed side by side. */
  readonly chunkSize: number | undefined;
  readonly solid: Required<SolidLimits>;
  /** The transform for a file that starts so. Files with the same one get the same object. */
  transformFor(head: Uint8Array, size: number): Transform;
}

/** The ID by which 7z knows a filter. It throws if 7-Zip could not decode it with these options. */
export function idIn7z({ filter, options }: Link): bigint {
  const id = methodIdOf(filter, "7z");
  if (id === undefined)
    throw optionError("filters", `${filter.name} has no ID in the 7z format; give it methodIds: { "7z": … }`);
  const { preset_dict, start_offset } = Object(options);
  if (preset_dict || (start_offset && filter.isStandard && !TAKE_START_OFFSET.includes(filter.name))) {
    throw optionError(
      "filters",
      `the 7z format cannot hold ${preset_dict ? "preset_dict" : "start_offset"} of ${filter.name}`,
    );
  }
  return id;
}

const NONE: Transform = [];
const X86: Transform = [{ id: "x86" }];

function byContent({ registry, options }: WriteContext, level: number): Plan["transformFor"] {
  const candidates = registry.filters().filter((filter) => {
    const isWanted = filter.isStandard || options.filters === "auto";
    return isWanted && filter.suggest && filter.encoder && methodIdOf(filter, "7z") !== undefined;
  });
  const known = new Map<string, Transform>();
  return (head, size) => {
    if (size < HEAD_SIZE) return NONE;
    const specimen = { block: head, fileStart: NO_BYTES, isThorough: false };
    for (const filter of candidates) {
      const [suggested] = filter.suggest?.(specimen) ?? [];
      // Delta always helps sound, but harms a drawn picture.
      if (!suggested || (filter.name === "delta" && head[0] !== "R".charCodeAt(0))) continue;
      if (filter.name === "x86" && level >= BCJ2_LEVEL && size <= MAX_BCJ2_SIZE) return "bcj2";
      const key = `${filter.name} ${Object.entries(suggested)}`;
      if (!known.has(key)) known.set(key, [{ ...suggested, id: filter.id }]);
      return known.get(key) as Transform;
    }
    return NONE;
  };
}

function namedTransform(
  transform: NonNullable<PackOptions["transform"]>,
  compressor: Link,
  registry: Registry,
): Transform {
  if (typeof transform === "string" && ["none", "bcj2"].includes(transform))
    return transform === "bcj2" ? "bcj2" : NONE;
  if (typeof transform === "string" && !registry.findFilter(transform.split(/[:= ]/)[0] ?? "")) {
    throw optionError("transform", `expected "auto", "none", "bcj2" or a registered filter, got ${quoted(transform)}`);
  }
  const chain = typeof transform === "string" ? `${transform} copy` : [transform, compressor.dict].flat();
  return checkedDicts(resolveChain(chain, registry).slice(0, -1));
}

function checkedDicts(links: Chain): FilterDict[] {
  for (const link of links) idIn7z(link);
  return links.map(({ dict }) => dict);
}

function chunkSizeOf(compressor: Link, blockSize: number | undefined): number | undefined {
  if (compressor.filter.name !== "lzma2") {
    if (blockSize !== undefined) throw optionError("blockSize", "only LZMA2 has chunks");
    return undefined;
  }
  if (blockSize === Infinity) return undefined;
  if (blockSize !== undefined && !(Number.isInteger(blockSize) && blockSize >= 1 && blockSize <= MAX_CHUNK_SIZE)) {
    throw optionError("blockSize", "expected a size of up to 1 GiB, or Infinity");
  }
  return blockSize ?? Math.min(MAX_CHUNK_SIZE, Math.max(MIN_CHUNK_SIZE, 4 * dictionarySizeOf(compressor)));
}

export function planOf(context: WriteContext): Plan {
  const { options, registry } = context;
  const { transforms, compressor, level } = chooseCompression(context, "lzma2");
  idIn7z(compressor);
  const isStored = compressor.filter.name === "copy";
  const { transform = transforms || isStored ? "none" : "auto", solid = !isStored } = options;
  if (transforms?.length && transform !== "none") throw optionError("transform", "filters has transforms already");
  const fixed = transforms?.length
    ? checkedDicts(transforms)
    : transform !== "auto" && namedTransform(transform, compressor, registry);
  const limits = typeof solid === "object" ? solid : { files: solid ? Infinity : 1 };
  const { files = Infinity, size = DEFAULT_SOLID_SIZE, byExtension = false }: SolidLimits = limits;
  return {
    compressor,
    chunkSize: chunkSizeOf(compressor, options.blockSize),
    solid: { files, size, byExtension },
    transformFor: fixed
      ? (_, size) => (fixed === "bcj2" && size > MAX_BCJ2_SIZE ? X86 : fixed)
      : byContent(context, level),
  };
}
