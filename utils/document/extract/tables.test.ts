// @vitest-environment jsdom
import { expect, test } from 'vitest';
import { foldProfile, NO_PROFILE } from '../../model/reading/profile';
import { isAnotherTable } from '../../model/reading/tables';
import { pageTable } from '../../model/table/page-table';
import { rowsAt, TableSplitter } from '../../model/table/split-tables';
import { parse } from '../../testing/dom';
import { listTableOf, readTables } from './tables';

const PAGE = { name: 'tables', rows: { tables: true } };

/** Each table as its name, its headers and its rows, with bars between cells. */
function tablesOn(...pages) {
  let learned = NO_PROFILE;
  const read = pages.map((html) => {
    const { records, seen } = readTables(parse(html), true, learned);
    learned = foldProfile(learned, [seen]);
    return records;
  });
  const columns = [...pageTable(PAGE, learned, []).columns, { name: '_url', key: '_url', level: -1 }];
  const rows = read.flatMap((records, i) => pageTable(PAGE, learned, records).rows.map((row) => [...row, i]));
  return new TableSplitter(columns)
    .add(rows)
    .finish()
    .map((table) => {
      const places = table.places.slice(0, -1);
      const lines = [places.map((i) => columns[i].name), ...rowsAt(table, places)];
      return [table.name, ...lines.map((line) => line.join('|'))];
    });
}

const AB = '<tr><th>A<th>B';
const table = (rows = `${AB}<tr><td>x<td>y`) => `<table>${rows}</table>`;

test.each([
  ['one row', `${AB}<tr><td>x<td>y`, ['A|B', 'x|y']],
  ['one row without headers', '<tr><td>Oslo<td>12', ['Column 1|Column 2', 'Oslo|12']],
  ['one column', '<tr><th>A<tr><td>x<tr><td>y', ['A', 'x', 'y']],
  ['equal rows', `${AB}<tr><td>x<td>y<tr><td>x<td>y`, ['A|B', 'x|y', 'x|y']],
  ['spans', `${AB}<th>C<tr><td rowspan=2>x<td colspan=2>y<tr><td>z<td>w`, ['A|B|C', 'x|y|y', 'x|z|w']],
  [
    'several header rows',
    '<tr><th rowspan=2>A<th colspan=2>2025<tr><th>Min<th>Max<tr><td>x<td>1<td>2',
    ['A|2025 Min|2025 Max', 'x|1|2'],
  ],
  [
    'odd headers',
    '<tr><th><th>A<th>A<th>_id<th>_url<tr><td>1<td>2<td>3<td>4<td>5',
    ['Column 1|A|A 2|_id|url', '1|2|3|4|5'],
  ],
  ['bold headers and gaps', '<tr><td><b>A</b><td><b>B</b><tr><td>x<td><tr><td><td>y', ['A|B', 'x|', '|y']],
  ['an empty column', `${AB}<tr><td>x<td>`, ['A|B', 'x|']],
  [
    'row headers',
    '<tr><th>Width<td>2 m<tr><th>Parts<td><ul><li>Leg<li>Top</ul>',
    ['Column 1|Column 2', 'Width|2 m', 'Parts|Leg Top'],
  ],
  [
    'row headers, and digits in all rows but the first',
    '<tr><th>Capital<td>Oslo<tr><th>Area<td>12 ha<tr><th>Founded<td>1040',
    ['Column 1|Column 2', 'Capital|Oslo', 'Area|12 ha', 'Founded|1040'],
  ],
  [
    'links to footnotes',
    '<tr><th>A<sup><a href=#a>[a]</a></sup><th>B<tr><td>1,200<sup><a href=#n>[2]</a></sup><td>x[2]<tr><td>5<td><sup><a href=#n>[3]</a></sup>',
    ['A|B', '1,200|x[2]', '5|[3]'],
  ],
  ['a footer', `<thead>${AB}<tfoot><tr><th>Sum<th>3<tbody><tr><td>x<td>3`, ['A|B', 'x|3', 'Sum|3']],
  [
    'headers that come again',
    `<thead>${AB}<tbody><tr><td>x<td>y${AB}<tr><td>z<td>w<tfoot>${AB}`,
    ['A|B', 'x|y', 'z|w'],
  ],
  ['groups', `${AB}<tr><th colspan=2>North<tr><td>x<td>y`, ['A|B', 'North|', 'x|y']],
  ['a hidden column', '<tr><th>A<th hidden>Key<th>B<tr><td>x<td hidden>7<td>y', ['A|B', 'x|y']],
  ['links under headers', `${AB}<tr><td><a href=x>x</a><td><a href=y>y</a>`, ['A|B', 'x|y']],
])('a table with %s', (_, rows, lines) => {
  expect(tablesOn(table(rows))).toEqual([['1', ...lines]]);
});

test.each([
  table('<tr><th colspan=3>Chapter<tr><td><a href=6>Prev</a><th>Part one<td><a href=8>Next</a>'),
  table('<tr><td><a href=a>Home</a><td><a href=b>Shop</a><tr><td><a href=c>Help</a><td><a href=d>Jobs</a>'),
  table('<tr><td><ul><li>Menu</ul><td><h1>Welcome</h1><p>Text'),
  table('<tr><td>Name<td><input><tr><td>Town<td><input>'),
  table('<tr><td><pre>1</pre><td><pre>let x</pre>'),
  table(`${AB}<tr><td colspan=2>No results`),
  `<nav>${table()}</nav>`,
  `<table role=presentation>${AB}<tr><td>x<td>y</table>`,
])('no data is in %s', (html) => expect(tablesOn(html)).toEqual([]));

test('a table in a cell is one of its own, and a layout around it is none', () => {
  const outer = table(`<caption>Outer</caption><tr><th>C<th>D<tr><td>z<td>Parts ${table()}`);
  expect(tablesOn(table(`<tr><td>Menu<td>${outer}`))).toEqual([
    ['Outer', 'C|D', 'z|Parts'],
    ['2', 'A|B', 'x|y'],
  ]);
});

test('tables made of roles are read, and those in closed sections, but no hidden copy', () => {
  const row = (role, ...texts) => `<div role=row>${texts.map((text) => `<i role=${role}>${text}</i>`).join('')}</div>`;
  const aria = `<div role=table aria-label=Roles>${row('columnheader', 'C', 'D')}${row('cell', 'z', 'w')}</div>`;
  const closed = `<details><summary>More</summary>${table()}</details><h2>Last</h2><div hidden>${table(`${AB}<tr><td>v<td>u`)}</div>`;
  expect(tablesOn(`${aria}<div hidden>${aria}</div>${closed}`)).toEqual([
    ['Roles', 'C|D', 'z|w'],
    ['More', 'A|B', 'x|y'],
    ['Last', 'A|B', 'v|u'],
  ]);
});

test('a table is named by its caption, its heading or its number', () => {
  const html = `${table()}<h2>Prices<a href=#p>¶</a></h2><aside><h3>Note</h3></aside>${table()}${table()}
    <p class=title>Table 3. Sizes</p><div>${table()}</div><figure>${table()}<figcaption>Towns</figcaption></figure>`;
  expect(tablesOn(html).map(([name]) => name)).toEqual(['1', 'Prices', 'Prices 2', 'Table 3. Sizes', 'Towns']);
});

test('a table in a tab made of labels is named by its tab', () => {
  const tabs = `<h1>All</h1><div class=tabs><label>North</label><label>South</label></div>`;
  const html = `${tabs}<div><div>${table()}</div><div>${table()}</div></div>`;
  expect(tablesOn(html).map(([name]) => name)).toEqual(['North', 'South']);
});

test('controls that fold a table or choose its rows are no part of its names', () => {
  const fold = '<button class=collapsible-toggle aria-expanded=true>Hide</button>';
  const caption = `<caption>Towns ${fold} <a href="javascript:show(1)">Large</a></caption>`;
  expect(tablesOn(table(`${caption}<tr><th>A<th>${fold} B<tr><td>x<td>y`))).toEqual([['Towns', 'A|B', 'x|y']]);
});

test("tables of several pages are joined if they have one name and the same columns, and keep their columns' order", () => {
  const pages = [table(), table('<tr><th>C<th>A<tr><td>z<td>w'), table()];
  expect(tablesOn(...pages)).toEqual([
    ['1', 'A|B', 'x|y', 'x|y'],
    ['1 2', 'C|A', 'z|w'],
  ]);
});

test.each([
  ['', 'Name Price', '', 'Name Price', false],
  ['', 'Name Price', '', 'Name Price Stock Town Size', false],
  ['Firms: A', 'Name Town', 'Firms: B', 'Name Town', false],
  ['', 'Name 2024 2025', '', 'Name 2022 2023', false],
  ['', 'Name Price', '', 'Name Code', true],
  ['Sizes', 'Name Size Note', 'Colours', 'Name Note', true],
  ['Table 8.2. Numbers', 'Name Size', 'Table 8.3. Money', 'Name Size', true],
])('after "%s" with %s, "%s" with %s is another table: %s', (...given) => {
  const [before, now] = [0, 2].map((i) => {
    const names = given[i + 1].split(' ');
    const doc = parse(
      table(`<caption>${given[i]}</caption><tr><th>${names.join('<th>')}<tr>${'<td>x'.repeat(names.length)}`),
    );
    return listTableOf(doc, [[doc.querySelector('tr + tr')]]);
  });
  expect(isAnotherTable(before, now, false)).toBe(given[4]);
});
