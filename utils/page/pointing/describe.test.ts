// @vitest-environment jsdom
import { expect, test } from 'vitest';
import { selectRecords } from '../../document/dom/select';
import { readField } from '../../document/extract/field';
import { readNamedFields } from '../../document/extract/records';
import { parse } from '../../testing/dom';
import { columnsFor, wholeText } from './describe';

const pageOf = (facts) => `<nav><a href="/s">Salary</a><a href="/h">Help</a></nav><main><h1>Potter</h1>${facts}</main>`;
const read = (html, field) => readField([parse(html).documentElement], field);

function pick(html, selector) {
  document.body.innerHTML = html;
  return columnsFor(wholeText(document.querySelector(selector)));
}

test.each([
  ['<ul>_</ul>', '<li>L: V</li>', 'li'],
  ['<ul>_</ul>', '<li class="fact">L：V</li>', 'li'],
  ['<div>_</div>', '<p>L: V</p>', 'p'],
  ['<ul>_</ul>', '<li>L: <b>V</b></li>', 'li'],
  ['<ul>_</ul>', '<li>L: <b>V</b></li>', 'b'],
  ['<ul>_</ul>', '<li><b>L:</b> V</li>', 'li'],
  ['<ul>_</ul>', '<li><b>L:</b> V</li>', 'b'],
  ['<ul>_</ul>', '<li><b>L</b>: V</li>', 'li'],
  ['<dl>_</dl>', '<dt>L</dt><dd class="value">V</dd>', 'dd'],
  ['<dl>_</dl>', '<dt>L</dt><dd>V</dd>', 'dt'],
  ['<dl>_</dl>', '<dt>L</dt><dd><span>V</span></dd>', 'span'],
  ['<table>_</table>', '<tr><th>L</th><td>V</td></tr>', 'td'],
  ['<table>_</table>', '<tr><td>L</td><td>V</td></tr>', 'td + td'],
  ['<div>_</div>', '<div><span class="label">L</span> <span>V</span></div>', 'span + span'],
  ['<div>_</div>', '<div><span class="label">L</span> V</div>', 'div div'],
  ['<div>_</div>', '<div><div>L</div><div>V</div></div>', 'div div div + div'],
])('a value is found by its label in %s of %s, picked at %s', (around, line, selector) => {
  const lines = (facts) => facts.map(([label, value]) => line.replace('L', label).replace('V', value)).join('');
  const job = (...facts) => pageOf(around.replace('_', lines(facts)));
  const place = ['Location', 'Leeds'];
  const [{ name, field, sample }] = pick(job(['Salary', '10,000 USD'], place), selector);
  expect([name, sample]).toEqual(['Salary', '10,000 USD']);
  expect(read(job(place, ['Salary', '900 EUR']), field)).toBe('900 EUR');
  expect(read(job(place), field)).toBeNull();
  expect(read(job(['Salary', ''], place), field)).toBeNull();
  expect(read(`${job(place)}<aside>${around.replace('_', lines([['Salary', '1 USD']]))}</aside>`, field)).toBeNull();
});

test('a line is read to its end, through markup that the picked page lacked', () => {
  const [{ field }] = pick(pageOf('<ul><li>Salary: 10 USD</li></ul>'), 'li');
  expect(read(pageOf('<ul><li>Salary: 20 <b>EUR</b> a day</li></ul>'), field)).toBe('20 EUR a day');
});

test('a part of a labelled value keeps to its label', () => {
  const [{ field }] = pick(pageOf('<dl><dt>Pay</dt><dd>from <b>10</b></dd></dl>'), 'b');
  expect(read(pageOf('<dl><dt>Age</dt><dd><b>18</b></dd><dt>Pay</dt><dd>up to <b>7</b></dd></dl>'), field)).toBe('7');
});

test('a title with a colon has no label', () => {
  expect(pick('<h1>Dune: Part Two</h1>', 'h1')[0].sample).toBe('Dune: Part Two');
  document.body.innerHTML = '<ul><li><span>Dune: Part Two</span></li><li><span>Alien</span></li></ul>';
  const records = selectRecords(document, 'li');
  const [{ field }] = columnsFor(document.querySelector('span'), records[0], records);
  expect(records.map((record) => readField(record, field))).toEqual(['Dune: Part Two', 'Alien']);
});

test('in a list, a row that lacks the label is empty', () => {
  const rows = ['<p>Pay: 1</p><p>Town: Ayr</p>', '<p>Town: Ely</p>', '<p>Town: Rye</p><p>Pay: 3</p>'];
  document.body.innerHTML = rows.map((row) => `<div>${row}</div>`).join('');
  const records = selectRecords(document, 'div');
  const [{ field }] = columnsFor(document.querySelector('p'), records[0], records);
  expect(records.map((record) => readField(record, field))).toEqual(['1', null, '3']);
});

test('a link in a text is picked itself, and plain words stand for the text', () => {
  const text = (links) => pageOf(`<div class="about"><p>We make <b>pots</b>.</p><p>See ${links}.</p></div>`);
  const html = text('<a href="mailto:ada@pots.test?subject=Job">our office</a>');
  expect(pick(html, 'b')[0].field).toEqual({ select: 'div.about', type: 'multiline' });
  const [{ name, sample, field }, ...others] = pick(html, '.about a');
  expect([name, sample, others]).toEqual(['email', 'ada@pots.test', []]);
  expect(read(text('<a href="/map">the map</a> or <a href="mailto:b@pots.test">Bo</a>'), field)).toBe(
    'mailto:b@pots.test',
  );
  expect(read(text('<a href="/map">the map</a>'), field)).toBeNull();
});

const lineOf = (...values) => pageOf(`<div class="meta">${values.map((one) => `<span>${one}</span>`).join(' ')}</div>`);

test.each([
  [['Ely', '2024-05-06', '7 EUR'], ['Ely', '2024-05-06', '7 EUR'], []],
  [['Ely', '7 EUR'], ['Ely', null, '7 EUR'], []],
  [['2024-05-06', '7 EUR'], [null, '2024-05-06', '7 EUR'], []],
  [['12', 'Ely', '2024-05-06', '7 EUR'], ['Ely', '2024-05-06', '7 EUR'], []],
  [['Urgent', 'Ely', '2024-05-06', '7 EUR'], ['Urgent', '2024-05-06', '7 EUR'], ['town']],
  [['Ely', '2024-05-06', 'Free'], ['Ely', '2024-05-06', 'Free'], []],
  [['Ely', 'Soon', 'On request'], ['Ely', 'Soon', 'On request'], []],
  [
    ['Ely', 'Free'],
    ['Ely', 'Free', null],
    ['day', 'pay'],
  ],
])('values without a label or a class are followed in %j, or marked as unsure', (found, values, unsure) => {
  const fieldAt = (n) => pick(lineOf('Leeds', '2024-03-01', '15 EUR'), `span:nth-child(${n})`)[0].field;
  const page = { name: 'job', fields: { town: fieldAt(1), day: fieldAt(2), pay: fieldAt(3) } };
  const record = readNamedFields([parse(lineOf(...found)).documentElement], page);
  expect(Object.values(record.values)).toEqual(values);
  expect(record.warnings ?? []).toEqual(unsure.map((name) => `_place:${name}`));
});

test('a value that stood alone is told from a newcomer before it', () => {
  const [{ field }] = pick(lineOf('15 EUR'), 'span');
  expect(read(lineOf('Urgent', '7 EUR'), field)).toBe('7 EUR');
  expect(read(lineOf('Free'), field)).toBe('Free');
});

test('a badge is no label for what follows it', () => {
  const issue = (state) =>
    pageOf(`<div><div class="label ${state}">${state}</div><div><b class="by">Ada</b></div></div>`);
  expect(read(issue('closed'), pick(issue('open'), '.by')[0].field)).toBe('Ada');
});

test('where every row has as many cells, a value of another kind raises no doubt', () => {
  const rows = [
    ['Ayr', '12', '3'],
    ['Ely', 'n/a', '4'],
    ['Rye', '5', '6'],
  ];
  document.body.innerHTML = rows.map((row) => `<li>${row.map((one) => `<div>${one}</div>`).join('')}</li>`).join('');
  const records = selectRecords(document, 'li');
  const [{ field }] = columnsFor(document.querySelector('div + div'), records[0], records);
  expect(readNamedFields(records[1], { name: 'list', fields: { count: field } })).toEqual({ values: { count: 'n/a' } });
});

const factsOf = (...facts) => pageOf(`<div class="meta">${facts.join(' ')}</div>`);

function readPicked(picked, found) {
  const fieldAt = (n) => pick(picked, `.meta > :nth-child(${n})`)[0].field;
  const page = { name: 'job', fields: { town: fieldAt(1), hours: fieldAt(2) } };
  const { values, warnings = [] } = readNamedFields([parse(found).documentElement], page);
  return [...Object.values(values), warnings.length];
}

test.each([
  ['icons of a font', (name, text) => `<span><i class="icon-${name}"></i>${text}</span>`],
  ['drawn icons', (name, text) => `<span><svg><use href="#${name}"></use></svg>${text}</span>`],
  ['tooltips', (name, text) => `<span title="${name}">${text}</span>`],
  ['data attributes', (name, text) => `<span data-fact="${name}">${text}</span>`],
])('texts that change places are followed by their %s', (_, fact) => {
  const picked = factsOf(fact('pin', 'Leeds'), fact('clock', 'Nights'));
  expect(readPicked(picked, factsOf(fact('clock', 'Days'), fact('pin', 'Ely')))).toEqual(['Ely', 'Days', 0]);
});

test.each([
  ['units', ['3 miles', '40 hours'], ['20 hours', '9 miles'], ['9 miles', '20 hours', 0]],
  ['a text of the picked page', ['Leeds', 'Nights'], ['Nights', 'Ely'], ['Nights', 'Ely', 2]],
  ['no sign of it', ['Leeds', 'Nights'], ['Ely', 'Nights'], ['Ely', 'Nights', 0]],
])('a swap with %s', (_, picked, found, expected) =>
  expect(readPicked(lineOf(...picked), lineOf(...found))).toEqual(expected),
);

function readPickedInRows(rows) {
  document.body.innerHTML = rows.map((row) => `<li>${row.map((one) => `<span>${one}</span>`).join('')}</li>`).join('');
  const records = selectRecords(document, 'li');
  const fields = [...records[0][0].children].map((span, x) => [
    `c${x}`,
    columnsFor(span, records[0], records)[0].field,
  ]);
  const read = records.map((record) => readNamedFields(record, { name: 'list', fields: Object.fromEntries(fields) }));
  return read.map(({ values, warnings = [] }) => [...Object.values(values), ...warnings]);
}

test('texts that change places in a row are followed by the values of the other rows', () => {
  const rows = Array.from({ length: 12 }, (_, n) => [['Ayr', 'Ely', 'Rye'][n % 3], ['Days', 'Nights'][n % 2]]);
  expect(readPickedInRows(rows.with(7, rows[7].toReversed()))).toEqual(rows);
});

test('columns that draw on the same texts keep their places', () => {
  const towns = ['Ayr', 'Ely', 'Rye', 'Diss'];
  const rows = Array.from({ length: 12 }, (_, n) => [towns[n % 4], towns[(n + 1) % 3]]);
  expect(readPickedInRows(rows)).toEqual(rows);
});

test.each([
  ['<div>_</div>', '<div><span>L</span> <span>V</span></div>', 'span + span'],
  ['<ul>_</ul>', '<li><b>L</b> V</li>', 'li'],
  ['<ul>_</ul>', '<li>L: V</li>', 'li'],
  ['<dl>_</dl>', '<dt>L</dt><dd>V</dd>', 'dd'],
  ['<table>_</table>', '<tr><td>L</td><td>V</td></tr>', 'td + td'],
])('a label may have a number or a count in %s of %s', (around, line, selector) => {
  const lines = (facts) => facts.map(([label, value]) => line.replace('V', value).replace('L', label)).join('');
  const job = (...facts) => pageOf(around.replace('_', lines(facts)));
  for (const [label, later, other] of [
    ['Phone 1', 'Phone 1', 'Phone 2'],
    ['Address line 2', 'Address line 2', 'Town'],
    ['Phone (1)', 'Phone (1)', 'Phone (2)'],
    ['Reviews (12)', 'Reviews (1,204)', 'Town'],
    ['Reviews (12)', 'Reviews', 'Town'],
    ...(line.includes(':') ? [] : [['Reviews <i>(12)</i>', 'Reviews <i>(3)</i>', 'Town']]),
  ]) {
    const [{ field }] = pick(job([label, 'one'], [other, 'two']), selector);
    expect([label, read(job([other, 'three'], [later, 'four']), field)]).toEqual([label, 'four']);
    expect([label, read(job([other, 'three']), field)]).toEqual([label, null]);
  }
});

const proseOf = (...paragraphs) =>
  pageOf(`<div class="about">${paragraphs.map((one) => `<p>${one}</p>`).join('')}</div>`);

function pickedInProse(paragraphs, selector) {
  document.body.innerHTML = proseOf(...paragraphs);
  const [{ field }] = columnsFor([...document.querySelectorAll(`.about ${selector}`)].at(-1));
  return (...found) => {
    const page = { name: 'job', fields: { value: field } };
    const { values, warnings = [] } = readNamedFields([parse(proseOf(...found)).documentElement], page);
    return [values.value?.replace(/^(?:mailto|tel):/, '') ?? null, ...warnings];
  };
}

test.each([
  [
    'an email link',
    'a',
    (value) => `<a href="mailto:${value}">${value}</a>`,
    ['ada@a.test', 'bo2@a.test', 'help@a.test'],
  ],
  ['a phone link', 'a', (value) => `<a href="tel:${value}">${value}</a>`, ['+4420111', '020-333', '+44800']],
  ['a bold figure', 'b', (value) => `<b>${value}</b>`, ['12', '15', '30']],
  ['a figure with a class', 'span', (value) => `<span class="figure">${value}</span>`, ['12', '15', '30']],
  ['a figure in two elements', 'b', (value) => `<em><b>${value}</b></em>`, ['12', '15', '30']],
])('%s in running text is known by the words around it', (_, selector, mark, [first, later, other]) => {
  const meant = (value) => `Ask the potter at ${mark(value)} for more.`;
  const stray = `Returns go to ${mark(other)} within a week.`;
  for (const picked of [[meant(first)], [stray, meant(first)]]) {
    const readIn = pickedInProse(picked, selector);
    expect(readIn(meant(later))).toEqual([later]);
    expect(readIn(stray, meant(later))).toEqual([later]);
    expect(readIn(meant(later), stray)).toEqual([later]);
    expect(readIn(`${stray} ${meant(later)}`)).toEqual([later]);
  }
  expect(pickedInProse([stray, meant(first)], selector)(stray)).toEqual([null]);
  const readIn = pickedInProse([meant(first)], selector);
  expect(readIn(`Try ${mark(later)}.`)).toEqual([later]);
  expect(readIn(`Try ${mark(later)}.`, `Yes, ${mark(later)}.`)).toEqual([later]);
  expect(readIn(stray, `Try ${mark(later)}.`)).toEqual([other, '_place:value']);
});

test('a word between two figures is not taken for the wrong one', () => {
  const readIn = pickedInProse(['<b>3</b> beds <b>2</b> baths'], 'b');
  expect(readIn('<b>4</b> beds <b>1</b> garage <b>5</b> baths')).toEqual(['5']);
});

test.each(['<dl><dt>City</dt><dd class="T">V</dd></dl>', '<p class="T">City: V</p>'])(
  'a label that stands under two headings is picked with its own, in %s',
  (line) => {
    const part = (title, town) => `<h2>${title}</h2>${line.replace('T', title).replace('V', town)}`;
    const [billing, shipping] = [part('Billing', 'Leeds'), part('Shipping', 'York')];
    const [{ name, field }] = pick(pageOf(billing + shipping), '.Shipping');
    expect(name).toBe('Shipping City');
    expect([shipping, billing, shipping + billing].map((html) => read(pageOf(html), field))).toEqual([
      'York',
      null,
      'York',
    ]);
    const [alone] = pick(pageOf(shipping), '.Shipping');
    expect([alone.name, read(pageOf(billing + shipping), alone.field)]).toEqual(['City', 'York']);
  },
);
