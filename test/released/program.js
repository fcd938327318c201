// A program as a user of version 0.1.0 wrote it. Nothing here may change, except to use more of that version.
// `write` stores files in a folder, and `read` prints what the entries, the commands and those files give.
import { execFileSync } from "node:child_process";
import { createHash } from "node:crypto";
import { mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { Readable } from "node:stream";
import { buffer } from "node:stream/consumers";
import { fileURLToPath } from "node:url";
import * as xzkit from "xzkit";
import { extract7z, open7z } from "xzkit/7z";
import { bz2Container, bzip2Filter } from "xzkit/bzip2";
import { createCompress, createDecompress } from "xzkit/node";
import { ppmdFilter } from "xzkit/ppmd";
import * as lzma from "xzkit/python";
import * as tar from "xzkit/tar";
import * as z from "zod/mini";

const [mode, folder] = process.argv.slice(2);
const hash = (bytes) => createHash("sha256").update(bytes).digest("hex").slice(0, 16);
const data = Buffer.from(
  Array.from({ length: 300 }, (_, line) => `line ${(line * line) % 97}\xe8\0\0\0\0\n`).join(""),
  "latin1",
);

const half = {
  memusage: () => 1 << 16,
  create: ({ key }) =>
    xzkit.inPlace({
      transform(bytes) {
        for (let at = 0; at < bytes.length; at++) bytes[at] ^= key;
        return bytes.length;
      },
    }),
};
xzkit.registerFilter(
  xzkit.defineFilter({
    id: 0x3f1a2b3c4d5e0001n,
    name: "xor",
    role: "transform",
    options: z.strictObject({ key: z.int().check(z.gte(0), z.lte(255)) }),
    properties: { encode: ({ key }) => Uint8Array.of(key), decode: ([key]) => ({ key }) },
    encoder: half,
    decoder: half,
  }),
);
xzkit.defaultRegistry.registerFilter(bzip2Filter).registerFilter(ppmdFilter).registerContainer(bz2Container);

const BRANCHES = ["x86", "powerpc", "ia64", "arm", "armthumb", "sparc", "arm64", "riscv"];
const STORED = {
  "blocks.xz": { blockSize: 1000, check: "sha256" },
  "best.xz": { preset: "best", check: "crc32" },
  "own-filter.xz": { filters: "xor:key=7 delta:dist=3 lzma2:preset=1,lc=1,lp=2,pb=0", check: "none" },
  ...Object.fromEntries(BRANCHES.map((name) => [`${name}.xz`, { filters: `${name}:start=64 lzma2:preset=0` }])),
  "a.lzma": { format: "lzma" },
  "members.lz": { format: "lzip", blockSize: 2000 },
  "a.bz2": { format: "bz2" },
  "a.zip-lzma": { format: "zip-lzma" },
  "dictionary.raw": { format: "raw", filters: [{ id: 0x21, preset_dict: data.subarray(0, 500) }] },
  "ppmd.raw": { format: "raw", filters: `ppmd:order=4,mem=1MiB,size=${data.length}` },
};

async function write() {
  for (const [name, options] of Object.entries(STORED))
    writeFileSync(join(folder, name), xzkit.compressSync(data, options));
  const chain = xzkit.parseFilters("xor:key=9 x86:start=16 lzma2:dict=64KiB,mf=hc4,nice=20");
  writeFileSync(
    join(folder, "chain.json"),
    `${JSON.stringify(chain, (_, id) => (typeof id === "bigint" ? String(id) : id))}\n`,
  );
  writeFileSync(join(folder, "chain.raw"), xzkit.compressSync(data, { format: "raw", filters: chain }));
  const entries = [
    { name: `${"long/".repeat(30)}Grüße.txt`, content: data, mtime: 1e9, mode: 0o600 },
    { name: "link", linkname: "long", mtime: 1e9 },
  ];
  writeFileSync(join(folder, "a.tar.xz"), await tar.createTarXz({ files: entries }));
  execFileSync("7zz", ["a", "-sidata.bin", "-mtm=off", join(folder, "a.7z")], { input: data });
}

async function failureOf(action) {
  try {
    return await action();
  } catch (error) {
    return [error.name, error.code, error.offset];
  }
}

async function read(scratch) {
  const file = (name) => readFileSync(join(folder, name));
  const command = (name, ...args) =>
    execFileSync(process.execPath, [fileURLToPath(new URL(`../../dist/${name}.js`, import.meta.url)), ...args]);
  const seen = {};
  for (const [name, { format, filters }] of Object.entries(STORED)) {
    const options = /raw|zip-lzma/.test(name) ? { format, filters } : {};
    seen[name] = [hash(xzkit.decompressSync(file(name), options)), hash(await xzkit.decompress(file(name), options))];
  }
  const chain = JSON.parse(file("chain.json"));
  seen.chain = [
    xzkit.formatFilters(chain),
    hash(xzkit.decompressSync(file("chain.raw"), { format: "raw", filters: chain })),
  ];

  const web = new Blob([data])
    .stream()
    .pipeThrough(new xzkit.CompressStream())
    .pipeThrough(new xzkit.DecompressStream());
  seen.streams = [
    hash(await buffer(web)),
    hash(
      await buffer(
        Readable.from([data])
          .pipe(createCompress({ preset: 1 }))
          .pipe(createDecompress()),
      ),
    ),
    hash(await buffer(xzkit.decompressChunks(xzkit.compressChunks([data])))),
  ];
  const indexed = await xzkit.openXz(file("blocks.xz"));
  seen.range = [indexed.size, indexed.blocks.length, hash(await indexed.read(990, 20))];
  const decompressor = new lzma.LZMADecompressor();
  seen.python = [hash(decompressor.decompress(Buffer.concat([file("a.lzma"), data]))), hash(decompressor.unused_data)];
  seen.failures = await Promise.all(
    [
      () => xzkit.decompress(file("blocks.xz").subarray(0, 100)),
      () => xzkit.decompress(data),
      () => xzkit.decompress(Buffer.concat([file("best.xz"), data])),
      () => xzkit.decompress(file("best.xz"), { memlimit: 1000 }),
      () => xzkit.decompress(file("best.xz"), { maxOutputSize: 10 }),
      () => xzkit.compress(data, { filters: "xor:key=256 lzma2" }),
    ].map(failureOf),
  );

  const listed = await tar.list({ file: join(folder, "a.tar.xz") });
  seen.tar = listed.map(({ name, type, size, mode, mtime, linkname }) => ({ name, type, size, mode, mtime, linkname }));
  await tar.extract({ file: join(folder, "a.tar.xz"), cwd: scratch });
  await extract7z({ file: join(folder, "a.7z"), cwd: scratch });
  seen.extracted = [readdirSync(scratch).sort(), hash(readFileSync(join(scratch, listed[0].name)))];
  seen["7z"] = hash(await (await open7z(file("a.7z"))).read("data.bin"));
  seen.commands = [
    hash(command("cli", "-dc", "-T2", join(folder, "members.lz"))),
    String(command("cli", "--robot", "--list", join(folder, "blocks.xz"))).split("\n")[1],
    String(command("archive-cli", "list", join(folder, "a.tar.xz"))),
  ];
  console.log(JSON.stringify(seen));
}

const scratch = mkdtempSync(join(tmpdir(), "xzkit-"));
await (mode === "write" ? write() : read(scratch)).finally(() => rmSync(scratch, { recursive: true }));
