// node main.js create ARCHIVE lzma|xz|bzip2 FILE...
// node main.js print ARCHIVE [NAME...]
import { once } from "node:events";
import { openAsBlob } from "node:fs";
import { writeFile } from "node:fs/promises";
import { BlobReader, Uint8ArrayWriter, ZipReader, ZipWriter } from "@zip.js/zip.js";
import { METHODS, registerZipCodecs } from "./codecs.js";

const STORED = 0;

async function create(archive, method, ...files) {
  if (!Object.hasOwn(METHODS, method)) throw new Error(`The methods are ${Object.keys(METHODS).join(", ")}`);
  // 7-Zip refuses LZMA that has no end marker unless the sizes stand before the data.
  const zip = new ZipWriter(new Uint8ArrayWriter(), { dataDescriptor: false });
  for (const file of files) {
    const blob = await openAsBlob(file);
    // It also refuses an empty entry in xz, and there is nothing to gain.
    await zip.add(file, new BlobReader(blob), { compressionMethod: blob.size > 0 ? METHODS[method] : STORED });
  }
  await writeFile(archive, await zip.close(), { flag: "wx" });
}

async function print(archive, ...names) {
  const zip = new ZipReader(new BlobReader(await openAsBlob(archive)), { checkCrc32: true });
  const write = (chunk) => process.stdout.write(chunk) || once(process.stdout, "drain");
  for (const entry of await zip.getEntries()) {
    const isWanted = !entry.directory && (names.length === 0 || names.includes(entry.filename));
    if (isWanted) await entry.getData(new WritableStream({ write }));
  }
}

registerZipCodecs();
const [command, ...operands] = process.argv.slice(2);
if (command === "create") await create(...operands);
else if (command === "print") await print(...operands);
else throw new Error("The commands are create and print");
