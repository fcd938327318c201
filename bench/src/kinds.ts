// Generated kinds of data that the corpus lacks. Each is the same on every run.
import { noise } from "./synthetic.js";

/** Gives a whole number below `limit`. */
type Draw = (limit: number) => number;

function seeded(): Draw {
  let state = 0x2545f491;
  return (limit) => {
    state ^= state << 13;
    state ^= state >>> 17;
    state ^= state << 5;
    return Math.floor(((state >>> 0) / 2 ** 32) * limit);
  };
}

/** Picks early choices far more often than late ones. */
function popular<Choice>(draw: Draw, choices: readonly Choice[]): Choice {
  return choices[Math.floor((choices.length + 1) ** (draw(1e6) / 1e6)) - 1] as Choice;
}

function wordsOf(draw: Draw, count: number): string[] {
  const letter = (): string => popular(draw, [..."etaoinshrdlucmfwypvbgk"]);
  return Array.from({ length: count }, () => Array.from({ length: 3 + draw(8) }, letter).join(""));
}

/** Joins the pieces that `next` makes, up to `size` bytes. */
function joined(size: number, next: (index: number) => string | Uint8Array): Buffer {
  const bytes = Buffer.alloc(size);
  for (let at = 0, index = 0; at < size; index++) {
    const piece = next(index);
    at += typeof piece === "string" ? bytes.write(piece, at, "latin1") : Buffer.from(piece).copy(bytes, at);
  }
  return bytes;
}

function serverLog(size: number): Buffer {
  const draw = seeded();
  const words = wordsOf(draw, 300);
  const clients = Array.from({ length: 2000 }, () => [10, draw(256), draw(256), draw(256)].join("."));
  const agents = Array.from({ length: 12 }, (_, index) => {
    const system = ["Windows NT 10.0; Win64; x64", "X11; Linux x86_64", "Macintosh; Intel Mac OS X 10_15_7"][index % 3];
    return `Mozilla/5.0 (${system}) AppleWebKit/537.36 (KHTML, like Gecko) Chrome/${110 + index}.0.0.0 Safari/537.36`;
  });
  let time = Date.UTC(2024, 0, 1);
  return joined(size, () => {
    time += draw(700);
    const path = `/${popular(draw, words.slice(0, 8))}/${popular(draw, words)}${draw(3) ? "" : `?id=${draw(1e5)}`}`;
    const request = `"${popular(draw, ["GET", "GET", "POST"])} ${path} HTTP/1.1"`;
    const answer = `${popular(draw, [200, 200, 200, 304, 404, 500])} ${draw(50_000)}`;
    return `${popular(draw, clients)} - - [${new Date(time).toUTCString()}] ${request} ${answer} "-" "${popular(draw, agents)}"\n`;
  });
}

function counters(size: number): Uint8Array {
  return new Uint8Array(Uint32Array.from({ length: size >> 2 }, (_, index) => index).buffer);
}

function runs(size: number): Buffer {
  const draw = seeded();
  return joined(size, () => Buffer.alloc(1 + draw(300), draw(256)));
}

function scattered(size: number): Buffer {
  const draw = seeded();
  const bytes = Buffer.alloc(size);
  for (let at = draw(2000); at < size; at += 1 + draw(2000)) bytes[at] = 1 + draw(255);
  return bytes;
}

function fibonacciWord(size: number): Buffer {
  let [shorter, longer] = ["a", "ab"];
  while (longer.length < size) [shorter, longer] = [longer, longer + shorter];
  return Buffer.from(longer.slice(0, size), "latin1");
}

function thueMorseWord(size: number): Buffer {
  const bytes = Buffer.alloc(size, "0");
  for (let at = 1; at < size; at++) bytes[at] = (bytes[at >> 1] as number) ^ (at & 1);
  return bytes;
}

function csv(size: number): Buffer {
  const draw = seeded();
  const [names, towns] = [wordsOf(draw, 5000), wordsOf(draw, 200)];
  return joined(size, (row) => {
    const day = new Date(Date.UTC(2020, 0, 1 + (row >> 7))).toISOString().slice(0, 10);
    const price = (draw(100_000) / 100).toFixed(2);
    return `${[row, day, popular(draw, names), popular(draw, towns), 1 + draw(9), price, draw(4) > 0].join(",")}\n`;
  });
}

/** Leaf pages of a table as SQLite lays them out: pointers to the cells at the front, and the cells from the back. */
function databasePages(size: number): Buffer {
  const draw = seeded();
  const words = wordsOf(draw, 3000);
  let rowId = 1 << 14;
  return joined(size, () => {
    const page = Buffer.alloc(4096);
    let [cells, top] = [0, page.length];
    for (; top > 400; cells++, rowId++) {
      const text = Buffer.from(Array.from({ length: 2 + draw(3) }, () => popular(draw, words)).join(" "));
      const key = [0x80 | (rowId >> 14), 0x80 | (rowId >> 7), rowId & 0x7f];
      const cell = Buffer.of(text.length + 11, ...key, 5, 0, 13 + 2 * text.length, 4, 2, ...text, 0, 0, 0, 0, 0, 0);
      cell.writeUInt32BE(1.7e9 + 30 * rowId + draw(30), cell.length - 6);
      cell.writeUInt16BE(draw(5000), cell.length - 2);
      top -= cell.length;
      cell.copy(page, top);
      page.writeUInt16BE(top, 8 + 2 * cells);
    }
    page.set([13, 0, 0, cells >> 8, cells, top >> 8, top]);
    return page;
  });
}

/** A sensor's readings in hundredths, as doubles. */
function floats(size: number): Uint8Array {
  const draw = seeded();
  let hundredths = 2000;
  const reading = (): number => {
    hundredths += draw(41) - 20;
    return hundredths / 100;
  };
  return new Uint8Array(Float64Array.from({ length: size >> 3 }, reading).buffer);
}

/** Bases in lines of 60, of which a fifth are imperfect copies of earlier stretches. */
function dna(size: number): Buffer {
  const draw = seeded();
  const base = (): number => "AACGTT".charCodeAt(draw(6));
  const bases = Buffer.alloc(size);
  for (let at = 0; at < size; ) {
    const gap = at > 1000 && draw(5) === 0 ? 1 + draw(at) : 0;
    for (const end = Math.min(size, at + 100 + draw(900)); at < end; at++) {
      bases[at] = gap && draw(30) ? (bases[at - gap] as number) : base();
    }
  }
  return joined(size, (line) => `${bases.toString("latin1", 60 * line, 60 * line + 60)}\n`);
}

/** Files in clusters of 4 KiB: text, tables, compressed data and copies, with free space between them. */
function diskImage(size: number): Buffer {
  const draw = seeded();
  const sources = [csv(size >> 1), floats(size >> 1), noise(size >> 1), Buffer.alloc(size >> 1)];
  return joined(size, () => {
    const source = sources[draw(sources.length)] as Uint8Array;
    const start = draw(source.length) & ~4095;
    const file = source.subarray(start, start + 2 ** (8 + draw(10)) + draw(4096));
    return Buffer.concat([file], (file.length | 4095) + 1);
  });
}

export const KINDS: Readonly<Record<string, (size: number) => Uint8Array>> = {
  "server log": serverLog,
  counters,
  "decimal numbers": (size) => joined(size, (index) => `${index}\n`),
  runs,
  "scattered bytes": scattered,
  "Fibonacci word": fibonacciWord,
  "Thue-Morse word": thueMorseWord,
  CSV: csv,
  "database pages": databasePages,
  floats,
  DNA: dna,
  "disk image": diskImage,
};
