import { type ArchivePlugins, optionFields, withPlugins } from "@xzkit/archive";
import { LzmaError } from "@xzkit/core";
import { limitFields, workFields } from "@xzkit/core/archive-fields";
import { copyFilter } from "@xzkit/filter-basic";
import { lazyDeflateFilter } from "@xzkit/filter-deflate/lazy";
import { aesMethod } from "@xzkit/method-aes";
import { bcj2Method } from "@xzkit/method-bcj2";
import type { Open7zOptions } from "./options.js";

/** The methods that `open7z` and `extract7z` read even if the registry lacks them, for `withPlugins`. */
export const sevenZipBasics: ArchivePlugins = {
  filters: [copyFilter, lazyDeflateFilter],
  methods: [bcj2Method, aesMethod],
};

export function openFields(): object {
  const { password, threads } = optionFields("read");
  return { ...workFields(), ...limitFields(), password, threads };
}

function refuseEncrypted(): never {
  const fault = "It is encrypted with a password (AES-256)";
  throw new LzmaError("UNSUPPORTED", `${fault}; pass that as password`, { option: "password", fault });
}

/** Checked options, with what these calls add to them. */
export function settingsOf<Options extends Open7zOptions>(options: Options): Options {
  const { registry } = withPlugins(options, sevenZipBasics);
  return { ...options, registry, password: options.password ?? refuseEncrypted };
}
