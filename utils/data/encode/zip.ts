import { ZipDeflate, ZipPassThrough } from 'fflate';
import { formatCount } from '../../core/words';
import type { Entry } from '../../model/table/table';
import { centralHeader, dataDescriptor, endRecord, localHeader, type ZipFile } from './zip-records';

// Without ZIP64, the entry count has 16 bits and sizes have 32.
const ZIP_LIMITS = { entries: 0xffff, bytes: 0xffff_ffff - 2 ** 24 };
// Higher levels take twice the time for a few percent.
const LEVEL = 2;

const encoder = new TextEncoder();

/** An entry's header and data. Fills in the checksum and the sizes of `file`. */
async function* writeEntry({ path, content, isPacked }: Entry, file: ZipFile): AsyncGenerator<Uint8Array> {
  // Java's reader refuses stored data whose sizes follow it, so a packed file is deflated at level 0 instead.
  const packer = file.isStored ? new ZipPassThrough(path) : new ZipDeflate(path, { level: isPacked ? 0 : LEVEL });
  const ready: Uint8Array[] = [];
  packer.ondata = (error, chunk): void => {
    if (error) throw error;
    ready.push(chunk);
    file.packedSize += chunk.length;
  };
  if (!file.isStored) yield localHeader(file);
  for await (const chunk of content) {
    packer.push(typeof chunk === 'string' ? encoder.encode(chunk) : chunk);
    if (Math.max(file.offset + file.packedSize, packer.size) > ZIP_LIMITS.bytes)
      throw new Error('a ZIP holds at most 4 GB');
    if (!file.isStored) yield* ready.splice(0);
  }
  packer.push(new Uint8Array(), true);
  file.crc = packer.crc;
  file.size = packer.size;
  yield* file.isStored ? [localHeader(file), ...ready] : [...ready, dataDescriptor(file)];
}

/** Packs entries as they come, holding one chunk at a time. fflate's own `Zip` cannot put sizes in a header. */
export async function* writeZip(entries: AsyncIterable<Entry> | Iterable<Entry>): AsyncGenerator<Uint8Array> {
  const index: Uint8Array[] = [];
  const modified = new Date();
  let offset = 0;
  for await (const entry of entries) {
    if (index.length === ZIP_LIMITS.entries)
      throw new Error(`a ZIP holds at most ${formatCount(ZIP_LIMITS.entries)} files`);
    const name = encoder.encode(entry.path);
    const file: ZipFile = { name, isStored: Boolean(entry.isStored), modified, offset, crc: 0, size: 0, packedSize: 0 };
    for await (const chunk of writeEntry(entry, file)) {
      offset += chunk.length;
      yield chunk;
    }
    index.push(centralHeader(file));
  }
  const indexSize = index.reduce((sum, header) => sum + header.length, 0);
  yield* index;
  yield endRecord(index.length, offset, indexSize);
}
