import ExcelJS from 'exceljs';
import fc from 'fast-check';
import { strFromU8, unzipSync } from 'fflate';
import { JSDOM } from 'jsdom';
import { expect, test } from 'vitest';
import { bytesOf, tableWith } from '../../testing/tables';
import { safeName } from '../encode/file-name';
import { FORMATS } from './formats';
import Papa from 'papaparse';

const written = (ending, table, options = {}) => bytesOf(FORMATS[ending].write(table, options));
const workbookOf = async (table, options) => new ExcelJS.Workbook().xlsx.load(await written('xlsx', table, options));
const parsedXml = (text) => new JSDOM(text, { contentType: 'application/xml' }).window.document;
const SEEDED = { seed: 7, numRuns: 200 };
const awkward = fc.string({ unit: fc.constantFrom(...'a1 ,;"\t\r\n=+-@é表😀') });

test('CSV reads back cell for cell with any separator, and no cell begins a formula', () =>
  fc.assert(
    fc.asyncProperty(
      fc.array(fc.tuple(awkward, awkward)),
      fc.constantFrom(',', ';', '\t', '|'),
      async (rows, delimiter) => {
        const text = (
          await written('csv', tableWith({ '=a': 'text', b: 'text' }, rows), { separator: delimiter })
        ).toString();
        expect(text[0]).toBe('\ufeff');
        const { data } = Papa.parse(text.slice(1, -2), { delimiter, newline: '\r\n' });
        expect(data.map((row) => row.map((cell) => cell.replaceAll("'", '')))).toEqual([['=a', 'b'], ...rows]);
        expect(data.flat().filter((cell) => /^\s*[=+@-]/.test(cell) && !/^[+-]\d[\d.,]*$/.test(cell))).toEqual([]);
      },
    ),
    SEEDED,
  ));

test('XLSX has real numbers and dates, keeps zeros and formulas as text, and freezes its header', async () => {
  const rows = [
    [-12.5, '2024-02-29', '007', '=1+1'],
    [null, 'soon', 'a < b & "c"', '表\n😀'],
  ];
  const [sheet] = (await workbookOf(tableWith({ n: 'number', on: 'date', code: 'text', '=note': 'text' }, rows)))
    .worksheets;
  expect([1, 2, 3].map((n) => [1, 2, 3, 4].map((i) => sheet.getCell(n, i).value))).toEqual([
    ['n', 'on', 'code', '=note'],
    [-12.5, new Date('2024-02-29'), '007', '=1+1'],
    rows[1],
  ]);
  expect(sheet.views[0]).toMatchObject({ state: 'frozen', ySplit: 1 });
});

test('XLSX says when it cuts a cell, and when it needs another sheet', async () => {
  const notes = [];
  const onNote = (note) => notes.push(note);
  const [sheet] = (await workbookOf(tableWith({ a: 'text' }, [['x'.repeat(40_000)]]), { onNote })).worksheets;
  expect(sheet.getCell('A2').value).toHaveLength(32_767);
  const tall = {
    ...tableWith({ a: 'number' }, []),
    async *batches() {
      for (let i = 0; i < 1024; i++) yield Array(1024).fill([i === 1023 ? 5 : null]);
    },
  };
  const second = unzipSync(await written('xlsx', tall, { onNote }), {
    filter: ({ name }) => name.endsWith('sheet2.xml'),
  });
  expect(
    [...parsedXml(strFromU8(Object.values(second)[0])).querySelectorAll('c')].map((cell) => cell.textContent),
  ).toEqual(['a', '5']);
  expect(notes).toEqual([
    expect.stringContaining('1 cell was cut, the first at A2'),
    expect.stringContaining('2 sheets'),
  ]);
});

test('scraped markup stays text in a book', async () => {
  const table = tableWith({ title: 'text', text: 'multiline' }, [
    ['<b>One</b>', '<script>x</script>\n# Not a heading\u0000'],
  ]);
  const files = unzipSync(await written('epub', table));
  expect(Object.keys(files)[0]).toBe('mimetype');
  const pages = Object.entries(files).flatMap(([path, bytes]) =>
    path.endsWith('.xhtml') ? parsedXml(strFromU8(bytes)) : [],
  );
  expect(pages.flatMap((page) => [...page.querySelectorAll('script, b')])).toEqual([]);
  expect(pages.map((page) => page.documentElement.textContent).join()).toContain('<script>x</script>');
  expect((await written('md', table)).toString()).not.toMatch(/(?<!\\)<(?:script|b>)|^# Not/m);
});

test('a map thousands of pages deep exports in each form, with its titles as text', async () => {
  const url = (n) => `https://site.test/?a&n=${n}`;
  const rows = Array.from({ length: 6000 }, (_, n) => [
    url(n),
    n === 1 ? 404 : 200,
    '<i>',
    n ? url(n - 1) : null,
    'text/html',
  ]);
  const map = (count) => ({
    ...tableWith({ url: 'url', status: 'number', title: 'text', parent: 'url', type: 'text' }, rows.slice(0, count)),
    isMap: true,
  });
  expect(JSON.parse(await written('json', map(6000), { nested: true })).children[0].children[0].url).toBe(url(2));
  expect(parsedXml((await written('xml', map(6000))).toString()).querySelectorAll('loc')).toHaveLength(5999);
  expect(parsedXml((await written('svg', map(3))).toString()).querySelector('text').textContent).toBe('<i>');
  expect((await written('html', map(6000))).toString()).not.toContain('<i>');
});

test('any text gives a name that Windows takes', () =>
  fc.assert(
    fc.property(
      fc.oneof(fc.string({ unit: 'binary' }), fc.constantFrom('CON', 'nul.txt', '../..', 'a. ', 'C:\\x')),
      (text) => {
        expect(safeName(text)).not.toMatch(/^$|[<>:"/\\|?*\p{Cc}]|^\.|[. ]$|^(?:con|nul)(?:\.|$)/iu);
      },
    ),
    SEEDED,
  ));
