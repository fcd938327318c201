const textOf = (bytes) => new TextDecoder().decode(bytes);
const bytesOf = (base64) => Uint8Array.from(atob(base64), (char) => char.charCodeAt(0));

function canCompile() {
  try {
    return Boolean(new WebAssembly.Module(Uint8Array.of(0, 0x61, 0x73, 0x6d, 1, 0, 0, 0)));
  } catch {
    return false;
  }
}

/** Reads the archives of `cases`, and some that it writes itself, and gives the text of each file by its name. */
export async function exerciseArchives(tar, sevenZip, archive, { archives }) {
  const filesOfTar = async (file) =>
    Object.fromEntries((await tar.extractTarXz(file)).map(({ name, data }) => [name, textOf(data)]));

  const fromGnuTar = await filesOfTar(bytesOf(archives.tar));
  const files = Object.entries(fromGnuTar).map(([name, content]) => ({ name, content }));
  const trees = [fromGnuTar, await filesOfTar(tar.createTarXzStream({ files, preset: 0 }))];
  const filesOf = async (opened) => {
    const tree = {};
    for await (const entry of opened) tree[entry.name] = textOf(await entry.bytes());
    return tree;
  };
  for (const file of archives.sevenZip) trees.push(await filesOf(await sevenZip.open7z(bytesOf(file))));
  for (const file of archives.others) {
    trees.push(await filesOf(await archive.openArchive(new Response(bytesOf(file)), { password: "secret" })));
  }
  const { bytes } = await archive.createArchive({ format: "tar.zst", entries: files }).catch((error) => {
    if (canCompile() || !error.message.endsWith("or tar.gz")) throw error;
    return archive.createArchive({ format: "tar.gz", entries: files });
  });
  trees.push(await filesOf(await archive.openArchive(bytes)));
  return trees;
}
