import type { ArchivePlugins } from "@xzkit/archive";
import { sevenZipBasics, sevenZipFormat } from "@xzkit/archive-7z";
import { tarFormat } from "@xzkit/tar";

/** What the command has when its caller names no plug-ins for archives. */
export const usualPlugins: ArchivePlugins = { ...sevenZipBasics, formats: [tarFormat, sevenZipFormat] };
