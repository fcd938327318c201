import { ticksOf, type WriteContext } from "@xzkit/archive";
import type { PropertyName } from "../header/property.js";
import type { HeaderWriter } from "./header-writer.js";
import type { FileRecord } from "./records.js";

/** Says that a list follows here, and not in another stream. */
const INLINE = 0;

function writeFlags(header: HeaderWriter, name: PropertyName, flags: readonly boolean[]): void {
  if (flags.includes(true)) header.property(name, (body) => body.bits(flags));
}

function writeColumn<Value>(
  header: HeaderWriter,
  name: PropertyName,
  values: readonly (Value | undefined)[],
  write: (body: HeaderWriter, value: Value) => void,
): void {
  if (values.every((value) => value === undefined)) return;
  header.property(name, (body) => {
    const present = body.presence(values);
    body.byte(INLINE);
    for (const value of present) write(body, value);
  });
}

function writeTime(body: HeaderWriter, time: Date): void {
  const ticks = ticksOf(time);
  body.uint(Number(ticks & 0xffff_ffffn), 4);
  body.uint(Number(ticks >> 32n), 4);
}

function writeNames(body: HeaderWriter, files: readonly FileRecord[]): void {
  body.byte(INLINE);
  for (const { name } of files) {
    for (let at = 0; at < name.length; at++) body.uint(name.charCodeAt(at), 2);
    body.uint(0, 2);
  }
}

/** Writes a FilesInfo record. */
export async function writeFilesInfo(
  header: HeaderWriter,
  files: readonly FileRecord[],
  context: WriteContext,
): Promise<void> {
  const empty = files.filter(({ hasStream }) => !hasStream);
  header.ids("filesInfo");
  header.number(files.length);
  writeFlags(
    header,
    "emptyStream",
    files.map(({ hasStream }) => !hasStream),
  );
  writeFlags(
    header,
    "emptyFile",
    empty.map(({ isDirectory }) => !isDirectory),
  );
  writeFlags(
    header,
    "anti",
    empty.map(({ isAnti }) => isAnti === true),
  );
  header.property("name", (body) => writeNames(body, files));
  for (const time of ["ctime", "atime", "mtime"] as const) {
    await context.breathe();
    writeColumn(
      header,
      time,
      files.map((file) => file[time]),
      writeTime,
    );
  }
  writeColumn(
    header,
    "attributes",
    files.map(({ attributes }) => attributes),
    (body, value) => body.uint(value, 4),
  );
  header.ids("end");
}
