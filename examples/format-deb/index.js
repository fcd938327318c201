import { LzmaError } from "xzkit";
import { defineArchiveFormat } from "xzkit/archive";

const MAGIC = "!<arch>\n";
const HEADER_SIZE = 60;
const ascii = new TextDecoder("latin1");

/** An ar header is text in columns. A Debian package has no long names. */
function entryOf(header) {
  const [, name, seconds, mode, size] =
    /^(.{16})([\d ]{12}).{12}([0-7 ]{8})([\d ]{10})`\n$/.exec(ascii.decode(header)) ?? [];
  if (!name)
    throw new LzmaError(header.length < HEADER_SIZE ? "TRUNCATED" : "CORRUPT", "A header of the package is damaged");
  return {
    name: name.replace(/\/? *$/, ""),
    type: "file",
    size: Number(size),
    mode: Number.parseInt(mode, 8) & 0o777,
    mtime: new Date(seconds * 1000),
  };
}

export const debFormat = defineArchiveFormat({
  name: "deb",
  suffixes: [".deb"],
  detect: (head) => ascii.decode(head).startsWith(`${MAGIC}debian-binary`),
  async *read(input) {
    await input.skipTo(MAGIC.length);
    while (await input.fill()) {
      const entry = entryOf(await input.read(HEADER_SIZE));
      const end = input.position + entry.size;
      yield { entry, chunks: () => input.chunksTo(end) };
      // The user may have read all of the content, some or none.
      if (!(await input.skipTo(end))) throw new LzmaError("TRUNCATED", "The package is cut short");
      await input.skipTo(end + (end % 2));
    }
  },
});
