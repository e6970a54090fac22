// The records around a ZIP's data: https://pkware.cachefly.net/webdocs/casestudies/APPNOTE.TXT, section 4.3.

export interface ZipFile {
  name: Uint8Array;
  /** Stored with its sizes in front. Other files are deflated, and their sizes follow them. */
  isStored: boolean;
  modified: Date;
  offset: number;
  crc: number;
  size: number;
  packedSize: number;
}

const SIGNATURE = { local: 0x04034b50, descriptor: 0x08074b50, central: 0x02014b50, end: 0x06054b50 };
const VERSION = 20;
const FLAG = { sizesFollow: 0x8, utf8: 0x800 };
const METHOD = { stored: 0, deflated: 8 };

const u16 = (value: number): number[] => [value & 0xff, (value >>> 8) & 0xff];
const u32 = (value: number): number[] => [...u16(value), ...u16(value >>> 16)];

const dosTime = (date: Date): number[] => [
  ...u16((date.getHours() << 11) | (date.getMinutes() << 5) | (date.getSeconds() >> 1)),
  ...u16(((date.getFullYear() - 1980) << 9) | ((date.getMonth() + 1) << 5) | date.getDate()),
];

const sizes = ({ crc, packedSize, size }: ZipFile): number[] => [crc, packedSize, size].flatMap(u32);

/** The fields that both of a file's headers have. */
function description(file: ZipFile): number[] {
  const flags = (file.isStored ? 0 : FLAG.sizesFollow) | (file.name.some((byte) => byte > 0x7f) ? FLAG.utf8 : 0);
  const method = file.isStored ? METHOD.stored : METHOD.deflated;
  const extraLength = 0;
  return [
    ...[VERSION, flags, method].flatMap(u16),
    ...dosTime(file.modified),
    ...sizes(file),
    ...[file.name.length, extraLength].flatMap(u16),
  ];
}

export const localHeader = (file: ZipFile): Uint8Array =>
  Uint8Array.from([...u32(SIGNATURE.local), ...description(file), ...file.name]);

export const dataDescriptor = (file: ZipFile): Uint8Array =>
  Uint8Array.from([...u32(SIGNATURE.descriptor), ...sizes(file)]);

export function centralHeader(file: ZipFile): Uint8Array {
  // The comment's length, the disk and the attributes.
  const unused = new Uint8Array(10);
  const start = [...u32(SIGNATURE.central), ...u16(VERSION)];
  return Uint8Array.from([...start, ...description(file), ...unused, ...u32(file.offset), ...file.name]);
}

export function endRecord(count: number, indexOffset: number, indexSize: number): Uint8Array {
  const disks = [0, 0];
  const counts = [...disks, count, count].flatMap(u16);
  return Uint8Array.from([...u32(SIGNATURE.end), ...counts, ...u32(indexSize), ...u32(indexOffset), ...u16(0)]);
}
