import { show } from "../arguments.js";
import { ValueError } from "../errors.js";
import { type Codec, INVALID } from "./codec.js";
import { utf8, wideCodec } from "./unicode.js";

/** What a name such as `"utf-16"` stands for. */
export interface Encoding {
  name: string;
  codec: Codec;
  /** If the text starts with a byte order mark: the codecs that it may select. */
  marked?: readonly Codec[];
}

/** An encoding of one byte a character, from the code point of each byte. */
function singleByte(codePointOf: (byte: number) => number): Codec {
  const codePoints = Array.from({ length: 256 }, (_, byte) => (byte < 0x80 ? byte : codePointOf(byte)));
  const bytes = new Map(codePoints.map((codePoint, byte) => [codePoint, [byte]]));
  return { scan: (input, at) => [codePoints[input[at] as number] as number, 1], encode: (point) => bytes.get(point) };
}

/** One of the runtime's code pages. The web fills the gaps of Windows' pages with controls, which Python refuses. */
function codePage(label: string): Codec {
  const decoder = new TextDecoder(label);
  return singleByte((byte) => {
    // Without `stream`, some versions of Node read windows-1252 as Latin-1.
    const codePoint = decoder.decode(Uint8Array.of(byte), { stream: true }).charCodeAt(0);
    return codePoint === 0xfffd || (codePoint < 0xa0 && label.startsWith("windows")) ? INVALID : codePoint;
  });
}

function codecsNamed(key: string): Omit<Encoding, "name"> | undefined {
  if (/^(utf8|u8|utf)$/.test(key)) return { codec: utf8 };
  if (key === "utf8sig") return { codec: utf8, marked: [utf8] };
  if (/^(us)?ascii$/.test(key)) return { codec: singleByte(() => INVALID) };
  if (/^(latin1?|l1|iso88591)$/.test(key)) return { codec: singleByte((byte) => byte) };

  const [, bits, order] = /^utf(16|32)(le|be)?$/.exec(key) ?? [];
  if (bits) {
    const unitSize = bits === "16" ? 2 : 4;
    const codec = wideCodec(unitSize, order !== "be");
    return order ? { codec } : { codec, marked: [codec, wideCodec(unitSize, false)] };
  }
  const [, page] = /^(?:cp|windows)(125[0-24678])$/.exec(key) ?? [];
  if (page) return { codec: codePage(`windows-${page}`) };
  const [, part] = /^iso8859([2-8]|1[0345])$/.exec(key) ?? [];
  if (part) return { codec: codePage(`iso-8859-${part}`) };
  return key === "koi8r" ? { codec: codePage("koi8-r") } : undefined;
}

/** The encoding with one of Python's names. */
export function encodingNamed(name: string): Encoding {
  let cause: unknown;
  try {
    const codecs = codecsNamed(name.toLowerCase().replace(/[-_ ]/g, ""));
    if (codecs) return { name, ...codecs };
  } catch (error) {
    // The runtime was built without that code page.
    cause = error;
  }
  const advice = "read bytes, and decode them with TextDecoder";
  throw new ValueError("UNSUPPORTED", `The encoding ${show(name)} is not supported: ${advice}`, { cause });
}
