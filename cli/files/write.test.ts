import { mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { writeWhole } from './write';

test('an export that fails leaves the file that was there', async () => {
  const dir = mkdtempSync(join(tmpdir(), 'gleaner-test-'));
  onTestFinished(() => rmSync(dir, { recursive: true }));
  const path = join(dir, 'rows.csv');
  writeFileSync(path, 'before');
  function* failing() {
    yield 'half';
    throw new Error('the browser closed');
  }
  await expect(writeWhole(path, failing())).rejects.toThrow('rows.csv could not be written: the browser closed.');
  expect([readFileSync(path, 'utf8'), readdirSync(dir)]).toEqual(['before', ['rows.csv']]);
});
