import { defaultRegistry, LzmaError, optionError, type Registry } from "@xzkit/core";
import { quoted } from "@xzkit/core/archive";
import { ARCHIVE_FORMATS, type ArchiveFormat } from "../contract/format.js";
import type { WriteOptions } from "../contract/options.js";

/** What to write. */
export interface FormatChoice {
  /** The archive format. */
  readonly format: ArchiveFormat;
  /** The compression around it, if it has one. Without a `container`, it is the default one. */
  readonly compression?: { readonly container?: string | undefined } | undefined;
}

/** A file with one of these would not be what its name says, whether or not a plug-in reads the format. */
const FOREIGN_SUFFIX = /\.(7z|zip|jar|rar|cb[7r]|apk|deb|rpm|cab|cpio|iso|lz4|lzo|br|z)$/;

/** Each way to end a file's name, with what it calls for. */
function suffixesOf(formats: readonly ArchiveFormat[], registry: Registry): [string, FormatChoice][] {
  return formats.flatMap((format): [string, FormatChoice][] => {
    const { name, suffixes, compressedSuffixes } = format;
    const byName = compressedSuffixes ? registry.containers().map((each) => [`.${name}.${each.name}`, each.name]) : [];
    return [
      ...[...Object.entries(compressedSuffixes ?? {}), ...byName].map(
        ([suffix = "", container]): [string, FormatChoice] => [suffix, { format, compression: { container } }],
      ),
      ...[`.${name}`, ...suffixes].map((suffix): [string, FormatChoice] => [suffix, { format }]),
    ];
  });
}

function canWrite({ format, compression }: FormatChoice, registry: Registry): boolean {
  return Boolean(format.write && (!compression?.container || registry.findContainer(compression.container)?.encoder));
}

/** The usual name of each thing that can be written: `tar.xz`, `tar`. */
function writableNames(formats: readonly ArchiveFormat[], registry: Registry): string[] {
  const names = new Map<string, string>();
  for (const [suffix, choice] of suffixesOf(formats, registry)) {
    const { format, compression } = choice;
    const key = `${format.name} ${compression?.container}`;
    const isUsual = !compression || suffix in (format.compressedSuffixes ?? {});
    if (isUsual && canWrite(choice, registry) && !names.has(key)) names.set(key, suffix.slice(1));
  }
  return [...names.values()];
}

/** What a file's name calls for. If it calls for nothing, that is the first format that can be written, compressed. */
export function choiceForName(file: string, formats: readonly ArchiveFormat[], registry: Registry): FormatChoice {
  const name = file.toLowerCase().replace(/\.001$/, "");
  const named = suffixesOf(formats, registry).find(([suffix]) => name.endsWith(suffix))?.[1];
  const format = formats.find((each) => each.write && each.compressedSuffixes) ?? formats.find((each) => each.write);
  const usual =
    format && !FOREIGN_SUFFIX.test(name) ? { format, compression: format.compressedSuffixes && {} } : undefined;
  const choice = named ?? usual;
  if (choice && canWrite(choice, registry)) return choice;
  const names = writableNames(formats, registry).map((each) => `.${each}`);
  throw new LzmaError(
    "UNSUPPORTED",
    `The name is of a format that cannot be written; only ${names.join(", ") || "registered ones"} are made`,
  );
}

/**
 * What the option `format` calls for, or else the name of the file.
 *
 * @internal
 */
export function chooseFormat({ format, registry = defaultRegistry }: WriteOptions, file = ""): FormatChoice {
  const formats = registry.list(ARCHIVE_FORMATS);
  if (format === undefined) return choiceForName(file, formats, registry);
  const choice = suffixesOf(formats, registry).find(([suffix]) => suffix === `.${format}`)?.[1];
  if (choice && canWrite(choice, registry)) return choice;
  throw optionError("format", `expected one of ${writableNames(formats, registry).join(", ")}, got ${quoted(format)}`);
}
