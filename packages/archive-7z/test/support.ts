import { mkdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { expect } from "vitest";
import { run } from "../../../test/support/tools.js";
import { compressSync, defaultRegistry, FILTER_LZMA2, LzmaError, lzma2Filter } from "../../bundle/src/index.js";
import { folderOf, METHOD } from "./writer.js";

export { extract7z, open7z } from "../../bundle/src/7z.node.js";

export const text = (bytes) => new TextDecoder().decode(bytes);
export const isSame = (a, b) => Buffer.compare(a, b) === 0;

export function writeTree(folder, files) {
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), content);
  }
}

/** Has 7-Zip pack all that `folder/in` holds into `folder/a.7z`, and returns the archive. */
export function pack(folder, switches) {
  const file = join(folder, "a.7z");
  rmSync(file, { force: true });
  run("7zz", ["a", ...switches, file, "."], undefined, { cwd: join(folder, "in") });
  return new Uint8Array(readFileSync(file));
}

/** The names of the entries whose content is not that of `files`, or that only one side has. */
export async function differences(archive, files) {
  const unseen = new Set(Object.keys(files));
  const wrong = [];
  for await (const { name, type, bytes } of archive) {
    if (type !== "directory" && !(unseen.delete(name) && isSame(await bytes(), files[name]))) wrong.push(name);
  }
  return [...wrong, ...unseen];
}

/** The code and message of the `LzmaError` that a promise fails with. */
export async function failureOf(promise) {
  const error = await promise.then(
    () => "no failure",
    (reason) => reason,
  );
  expect(error).toBeInstanceOf(LzmaError);
  return `${error.code}: ${error.message}`;
}

export function lzma2Folder(contents) {
  const filters = [{ id: FILTER_LZMA2, preset: 0, dict_size: 1 << 16 }];
  const coder = { method: METHOD.lzma2, properties: [8] };
  return folderOf(contents, coder, (data) => compressSync(data, { format: "raw", filters }));
}

/** A registry that counts the LZMA2 decoders which were made, and those not yet freed. */
export function countingRegistry() {
  const count = { made: 0, live: 0 };
  const create = (options, context) => {
    const coder = lzma2Filter.decoder.create(options, context);
    count.made++;
    count.live++;
    const dispose = () => {
      count.live--;
      coder.dispose();
    };
    return { code: (io, action) => coder.code(io, action), dispose };
  };
  const filter = { ...lzma2Filter, decoder: { ...lzma2Filter.decoder, create } };
  return { count, registry: defaultRegistry.child().registerFilter(filter) };
}
