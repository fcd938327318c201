import "./archive-workers.node.js";
import type { ArchivePlugins } from "@xzkit/archive";
import { aesMethod } from "@xzkit/method-aes/node";
import { brotliMethod } from "@xzkit/method-forks/node";
import { archivePlugins as anywhere } from "./archive-plugins.js";

/** Of two methods with one name, the first counts. */
export const archivePlugins: ArchivePlugins = {
  ...anywhere,
  methods: [aesMethod, brotliMethod, ...(anywhere.methods ?? [])],
};
