/** The IDs that introduce the parts of a header. */
export const Property = {
  end: 0x00,
  header: 0x01,
  archiveProperties: 0x02,
  additionalStreamsInfo: 0x03,
  mainStreamsInfo: 0x04,
  filesInfo: 0x05,
  packInfo: 0x06,
  unpackInfo: 0x07,
  subStreamsInfo: 0x08,
  size: 0x09,
  crc: 0x0a,
  folder: 0x0b,
  codersUnpackSize: 0x0c,
  numUnpackStream: 0x0d,
  emptyStream: 0x0e,
  emptyFile: 0x0f,
  anti: 0x10,
  name: 0x11,
  ctime: 0x12,
  atime: 0x13,
  mtime: 0x14,
  attributes: 0x15,
  encodedHeader: 0x17,
} as const;

export type PropertyName = keyof typeof Property;
