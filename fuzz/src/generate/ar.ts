// Writes ar archives, with the long names of GNU or of BSD.
import { join } from "./bytes.js";
import type { Mutator } from "./mutator.js";

export interface ArMember {
  name: string;
  content: Uint8Array;
}

export function writeAr(members: readonly ArMember[], dialect: "gnu" | "bsd", mutator: Mutator): Uint8Array {
  const text = (value: string, width: number): Uint8Array =>
    mutator.fixed(Buffer.from(value.padEnd(width).slice(0, width)), 0.5);
  const member = (name: string, content: Uint8Array): Uint8Array => {
    const size = text(String(mutator.big(content.length, 33, 3)), 10);
    const header = join(
      text(name, 16),
      text("1000000000", 12),
      text("0", 6),
      text("0", 6),
      text("100644", 8),
      size,
      text("`\n", 2),
    );
    return join(header, content, content.length % 2 ? [10] : []);
  };
  let table = "";
  const written = members.map(({ name, content }) => {
    const bytes = Buffer.from(name);
    if (bytes.length < 16) return member(dialect === "gnu" ? `${name}/` : name, content);
    if (dialect === "bsd") return member(`#1/${mutator.big(bytes.length, 33)}`, join(bytes, content));
    const offset = table.length;
    table += `${name}/\n`;
    return member(`/${mutator.big(offset, 33)}`, content);
  });
  const names = table ? [member("//", mutator.bytes(Buffer.from(table), 2))] : [];
  return mutator.bytes(join(text("!<arch>\n", 8), ...mutator.list([...names, ...written])), 3);
}
