import { type ByteReader, containerDecoder, encodeName, type Method, type MethodDecoder } from "@xzkit/archive";
import { LzmaError, optionError } from "@xzkit/core";
import { ZIP_CRYPTO } from "../content.js";
import { AES_METHOD } from "../records.js";
import type { LoneEntry } from "./lone-entry.js";

const DEFLATE64 = 9;
/** The window, the tables and the chunks on their way. */
const DEFLATE64_MEMUSAGE = 1 << 20;
/** In bytes. 7-Zip takes any longer password for a wrong one. */
const MAX_PASSWORD_SIZE = 99;

async function byZipJs(name: string, entry: Omit<LoneEntry, "packedSize">, password?: string): Promise<MethodDecoder> {
  const { decodeEntry } = await import("./zip-js.js");
  return { decode: ([input]) => decodeEntry(name, entry, input as ByteReader, password) };
}

/** The methods of ZIP archives that are no filters. Deflate64 serves 7z archives too. */
export const zipMethods: readonly Method[] = [
  {
    name: "ZIP LZMA",
    methodIds: { zip: 14 },
    prepare: (request) =>
      containerDecoder(request, { format: "zip-lzma", filters: [{ id: "lzma1", size: request.size }] }),
  },
  { name: "xz", methodIds: { zip: 95 }, prepare: (request) => containerDecoder(request, { format: "xz" }) },
  {
    name: "Deflate64",
    methodIds: { "7z": 0x04_0109n, zip: DEFLATE64 },
    prepare: async ({ size }) => ({
      ...(await byZipJs("Deflate64", { method: DEFLATE64, size })),
      memusage: DEFLATE64_MEMUSAGE,
    }),
  },
  {
    name: "ZIP AES",
    methodIds: { zip: AES_METHOD },
    async prepare({ properties: [strength = 0], size, context }) {
      if (strength < 1 || strength > 3)
        throw new LzmaError("UNSUPPORTED", "It is encrypted with an unknown kind of AES");
      return byZipJs("AES", { method: AES_METHOD, size, strength }, await context.password());
    },
    async prepareEncoder({ context }) {
      const [{ encryptEntry, STRENGTH }, password] = await Promise.all([
        import("./zip-js-cipher.js"),
        context.password(),
      ]);
      if (encodeName(password).length > MAX_PASSWORD_SIZE)
        throw optionError("password", `in the zip format, 7-Zip accepts at most ${MAX_PASSWORD_SIZE} bytes of UTF-8`);
      return { properties: Uint8Array.of(STRENGTH), encode: (input) => encryptEntry(input, password) };
    },
  },
  {
    name: "ZipCrypto",
    methodIds: { [ZIP_CRYPTO.format]: ZIP_CRYPTO.id },
    async prepare({ properties: [check = 0], size, context }) {
      // One wrong password in 256 passes the check.
      return {
        ...(await byZipJs("ZipCrypto", { method: 0, size, check }, await context.password())),
        mayHaveWrongPassword: true,
      };
    },
  },
];
