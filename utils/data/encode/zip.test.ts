import { strFromU8, unzipSync } from 'fflate';
import { expect, test } from 'vitest';
import { bytesOf } from '../../testing/tables';
import { writeEpub } from '../export/book/epub';
import { writeZip } from './zip';

test('an EPUB begins with its stored mimetype, whose checksum and sizes are in the header', async () => {
  const bytes = await bytesOf(writeEpub({ title: 'Pots', contents: [], sections: [] }));
  const [flags, method] = [6, 8].map((at) => bytes.readUInt16LE(at));
  expect([flags, method, ...[14, 18, 22].map((at) => bytes.readUInt32LE(at))]).toEqual([0, 0, 0x2cab616f, 20, 20]);
  expect(bytes.toString('latin1', 30, 62)).toBe('mimetypeapplication/epub+zipPK\x03\x04');
});

test('streamed, packed and empty entries read back', async () => {
  const long = 'pot '.repeat(50_000);
  const entries = [
    { path: '表/é.txt', content: ['a', long] },
    { path: 'b.jpg', content: [long, long], isPacked: true },
    { path: 'empty', content: [], isPacked: true },
  ];
  const files = Object.entries(unzipSync(await bytesOf(writeZip(entries))));
  expect(files.map(([path, bytes]) => [path, strFromU8(bytes)])).toEqual(
    entries.map(({ path, content }) => [path, content.join('')]),
  );
});
