const textOf = (bytes) => new TextDecoder().decode(bytes);
const bytesOf = (base64) => Uint8Array.from(atob(base64), (char) => char.charCodeAt(0));

/** Reads the archives of `cases`, and one that it writes itself, and gives the text of each file by its name. */
export async function exerciseArchives(tar, sevenZip, { archives }) {
  const filesOfTar = async (file) =>
    Object.fromEntries((await tar.extractTarXz(file)).map(({ name, data }) => [name, textOf(data)]));

  const fromGnuTar = await filesOfTar(bytesOf(archives.tar));
  const files = Object.entries(fromGnuTar).map(([name, content]) => ({ name, content }));
  const trees = [fromGnuTar, await filesOfTar(tar.createTarXzStream({ files, preset: 0 }))];
  for (const file of archives.sevenZip) {
    const tree = {};
    for await (const entry of await sevenZip.open7z(bytesOf(file))) tree[entry.name] = textOf(await entry.bytes());
    trees.push(tree);
  }
  return trees;
}
