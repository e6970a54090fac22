import { Zip, ZipDeflate, ZipPassThrough } from 'fflate';
import { formatCount } from '../../core/words';
import type { Entry } from '../../model/table/table';

// Without ZIP64, the entry count has 16 bits and sizes have 32.
const ZIP_LIMITS = { entries: 0xffff, bytes: 0xffff_ffff - 2 ** 24 };
// Higher levels take twice the time for a few percent.
const LEVEL = 2;

const encoder = new TextEncoder();

/** Packs entries as they come, holding one chunk at a time. */
export async function* writeZip(entries: AsyncIterable<Entry> | Iterable<Entry>): AsyncGenerator<Uint8Array> {
  const ready: Uint8Array[] = [];
  let count = 0;
  let packed = 0;
  const zip = new Zip((error, chunk) => {
    if (error) throw error;
    ready.push(chunk);
    packed += chunk.length;
  });
  for await (const { path, content, isPacked } of entries) {
    if (++count > ZIP_LIMITS.entries) throw new Error(`a ZIP holds at most ${formatCount(ZIP_LIMITS.entries)} files`);
    const file = isPacked ? new ZipPassThrough(path) : new ZipDeflate(path, { level: LEVEL });
    zip.add(file);
    for await (const chunk of content) {
      file.push(typeof chunk === 'string' ? encoder.encode(chunk) : chunk);
      if (Math.max(packed, file.size) > ZIP_LIMITS.bytes) throw new Error('a ZIP holds at most 4 GB');
      yield* ready.splice(0);
    }
    file.push(new Uint8Array(), true);
    // The archive remembers each file for its index, and would keep the compressor's buffers with it.
    Object.assign(file, { d: undefined });
  }
  zip.end();
  yield* ready;
}
