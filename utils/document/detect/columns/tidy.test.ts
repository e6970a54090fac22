// @vitest-environment jsdom
import { describe, expect, it } from 'vitest';
import { foldProfile, NO_PROFILE } from '../../../model/reading/profile';
import { pageTable } from '../../../model/table/page-table';
import { repeat } from '../../../testing/dom';
import { column, each, nameOf, pageWith, personOf, priceOf } from '../../../testing/lists';
import { readParsed } from '../../parsed/read-parsed';

const AUTO = { name: 'list', rows: 'auto' };
const item = (n, parts) => `<li class="item"><h3><a href="/p/${n}">${nameOf(n)}</a></h3>${parts}</li>`;
const list = (parts, from = 0) => `<ul class="results">${repeat(6, (n) => item(n + from, parts(n + from)))}</ul>`;

/** The rows of a run over these pages, by the names that the user sees. */
function run(contents, page = AUTO) {
  let learned = NO_PROFILE;
  const records = [contents].flat().flatMap((content, i) => {
    const job = { page, learned, pageNumber: i + 1 };
    const read = readParsed(pageWith(content), 'https://shop.test/list', job);
    learned = foldProfile(learned, read.observations);
    return read.records;
  });
  const { columns, rows } = pageTable(page, learned, records);
  return rows.map((row) => Object.fromEntries(columns.map(({ name }, x) => [name, row[x]])));
}
const namesIn = (rows) => Object.keys(rows[0]);

const authors = (n, count) => each(count, (k) => personOf(n + k));
const byline = (n, count) =>
  authors(n, count)
    .map((name) => `<a rel="author" href="/by/${name}">${name}</a>`)
    .join(', ');
const plain = (n) => `<div class="box"><span class="regular"><span class="price">${priceOf(n)}</span></span></div>`;
const reduced = (n) =>
  `<div class="box"><p class="old-price"><span>$99.00</span></p><p class="special"><b>${priceOf(n)}</b></p></div>`;
const sale = (n) => (n % 3 ? plain(n) : reduced(n));

describe('repeated values', () => {
  const book = (count) => (n) => `${byline(n, count(n))} <a href="/publisher/${n}">House ${personOf(n)}</a>`;

  it('share a column and shift no neighbour', () => {
    const rows = run(list(book((n) => 1 + (n % 3))));
    expect(column(rows, 'author')).toEqual(each(6, (n) => authors(n, 1 + (n % 3)).join(', ')));
    expect(column(rows, 'publisher')).toEqual(each(6, (n) => `House ${personOf(n)}`));
  });

  it('share it when they first repeat on a later page', () => {
    const rows = run([
      list(book(() => 1)),
      list(
        book(() => 2),
        6,
      ),
    ]);
    expect(column(rows, 'author')).toEqual(each(12, (n) => authors(n, n > 6 ? 2 : 1).join(', ')));
    expect(column(rows, 'publisher')).toEqual(each(12, (n) => `House ${personOf(n)}`));
  });

  it('are not lost beside a selector that reads the first', () => {
    const page = { ...AUTO, fields: { by: '[rel=author]' }, moreFields: 'auto', naming: 2 };
    const rows = run(
      [
        list(book(() => 1)),
        list(
          book(() => 2),
          6,
        ),
      ],
      page,
    );
    expect([rows[6].by, rows[6]['more author']]).toEqual(authors(7, 2));
  });
});

describe('prices', () => {
  it.each([
    ['one page', [list(sale)]],
    ['a sale that begins on the second page', [list(plain), list(sale, 6)]],
    ['a second page that is all on sale', [list(plain), list(reduced, 6)]],
  ])('are one column, on sale or not: %s', (_, pages) => {
    const rows = run(pages);
    expect(column(rows, 'price')).toEqual(each(rows.length, priceOf));
    expect(rows.at(-1)['old price']).toBe('$99.00');
  });

  it('are not merged with a charge', () => {
    const rows = run(list((n) => (n % 2 ? plain(n) : `<i class="shipping">$4.${n}0</i>`)));
    expect(column(rows, 'price')).toEqual(each(6, (n) => (n % 2 ? priceOf(n) : null)));
  });
});

describe('what says nothing', () => {
  it('goes, and a label names its value in any language', () => {
    const parts = (n) =>
      `<div><span>Aufrufe</span> <b>${n * 7}</b></div><a href="/quote/${n}">Zitieren</a> <a href="/p/${n}#more">Sigue leyendo</a>`;
    const rows = run(list(parts));
    expect(namesIn(rows)).toEqual(['title', 'Aufrufe', 'link']);
    expect(column(rows, 'Aufrufe')).toEqual(each(6, (n) => `${n * 7}`));
  });

  it('is a column, for the earlier rows too, once a page differs', () => {
    const note = (words) => () => `<div><p>${words}</p></div>`;
    expect(namesIn(run([list(note('Lieferbar')), list(note('Lieferbar'), 6)]))).toEqual(['title', 'link']);
    const rows = run([list(note('Lieferbar')), list(note('Vergriffen'), 6)]);
    expect(column(rows, 'label')).toEqual(each(12, (n) => (n > 6 ? 'Vergriffen' : 'Lieferbar')));
  });

  it('is a column when two lists of one run each have their own', () => {
    const seenWith = (words) => {
      const job = { page: AUTO, learned: NO_PROFILE, pageNumber: 1 };
      return readParsed(pageWith(list(() => `<p>${words}</p>`)), 'https://shop.test/list', job).observations;
    };
    const learned = foldProfile(NO_PROFILE, [...seenWith('Lampen'), ...seenWith('Stühle')]);
    expect(pageTable(AUTO, learned, []).columns).toHaveLength(3);
  });

  it('includes a copy, until it differs', () => {
    const dates = (late) => (n) =>
      `<p class="a"><time>2020-09-1${n % 9}</time></p><div><time>2020-09-1${(n + late) % 9}</time></div>`;
    expect(namesIn(run(list(dates(0))))).toEqual(['title', 'date', 'link']);
    expect(Object.values(run([list(dates(0)), list(dates(1), 6)])[6])).toEqual(
      expect.arrayContaining(['2020-09-17', '2020-09-18']),
    );
  });

  it('does not include a link to a file, or a title that every row has', () => {
    const row = (n) =>
      `<li><h3><a href="/p/${n}">Track club</a></h3><time>2020-09-1${n}</time> <a href="/report/${n}.pdf">PDF</a></li>`;
    const [first] = run(`<ul>${repeat(6, row)}</ul>`);
    expect(Object.values(first)).toEqual(expect.arrayContaining(['Track club', 'https://shop.test/report/1.pdf']));
  });
});

it('an odd row adds one column, and loses nothing', () => {
  const panel = '<div><h4>Staff pick</h4><em>Signed copy</em><a href="/shop/annex">Annex</a></div>';
  const rows = run(list((n) => plain(n) + (n === 3 ? panel : '')));
  expect(namesIn(rows)).toEqual(['title', 'price', 'link', 'other']);
  expect(rows[2].other).toBe('Staff pick | Signed copy | Annex | https://shop.test/shop/annex');
});

it('a cell with a thread, its pages and its author gives the thread and the author', () => {
  const pages = (n) => repeat(n % 4, (k) => `<a href="/t/${n}?page=${k + 1}">${k + 1}</a> `);
  const cell = (n) =>
    `<a href="/t/${n}">${nameOf(n)}</a> ${pages(n)}<div>by <a href="/user/${n}">${personOf(n)}</a></div>`;
  const rows = run(`<table><tr><th>Thread<th>Replies${repeat(8, (n) => `<tr><td>${cell(n)}<td>${n * 3}`)}</table>`);
  expect(rows[2]).toEqual({
    Thread: nameOf(3),
    'Thread author': personOf(3),
    Replies: '9',
    'Thread link': 'https://shop.test/t/3',
    'Thread author link': 'https://shop.test/user/3',
  });
});

it("names tell what the values are, without a library's words", () => {
  const parts = (n) =>
    `<span class="MuiTypography-root">${personOf(n)}@shop.test</span><p class="ant-tag">${n + 1} reviews</p>` +
    `<div class="date"><b>1${n}</b> <i>März</i> <u>2020</u></div>`;
  expect(run(list(parts))[0]).toMatchObject({ email: 'Brendan@shop.test', tag: '2 reviews', date: '11 März 2020' });
});

describe("the first release's recipes", () => {
  const asking = (name, more) => ({ ...AUTO, fields: { value: { column: name } }, ...more });
  const book = list((n) => byline(n, 1 + (n % 3)));

  it('get the column that they named', () => {
    expect(column(run(book, asking('author')), 'value')).toEqual(each(6, (n) => authors(n, 1)[0]));
    expect(column(run(book, asking('author 2')), 'value')).toEqual(each(6, (n) => authors(n, 1 + (n % 3))[1] ?? null));
  });

  it("are told from today's by `naming`", () => {
    expect(run(book, asking('author', { naming: 2 }))[1].value).toBe(authors(2, 3).join(', '));
  });
});

it('gives a recipe the column that equalled a selected one until a later page', () => {
  const towns = ['Bath', 'York', 'Ely', 'Hull'];
  const trip = (shift) => (n) =>
    `<span class="from">${towns[n % 4]}</span><span class="to">${towns[(n + shift) % 4]}</span>`;
  const page = { ...AUTO, fields: { from: '.from' }, moreFields: 'auto', naming: 2 };
  const rows = run([list(trip(0)), list(trip(1), 6)], page);
  expect(rows[6].from).toBe('Hull');
  expect(Object.values(rows[6])).toContain('Bath');
});

it('a written-out recipe gives the price to pay and all authors where a later page first has them', () => {
  const page = { ...AUTO, fields: { price: '.price', author: '[rel=author]' }, moreFields: 'auto', naming: 2 };
  const parts = (count, cost) => (n) => `${byline(n, count)}<p class="price">${cost(n)}</p>`;
  const struck = (n) => `<del>$99.00</del> <ins>${priceOf(n)}</ins>`;
  const rows = run([list(parts(1, priceOf)), list(parts(2, struck), 6)], page);
  expect(rows[6]).toMatchObject({ price: priceOf(7), 'old price': '$99.00', author: authors(7, 2).join(', ') });
});

it('a link to a document that is called a report is no action', () => {
  const rows = run(list((n) => `<a href="/report/${n}">Annual report</a>`));
  expect(Object.values(rows[0])).toContain('https://shop.test/report/1');
});

it('like blocks that a badge sometimes parts stay separate fields', () => {
  const line = (text, style) => `<p class="type-root type-${style}">${text}</p>`;
  const badge = (n) => (n === 1 ? '' : '<div class="note">New</div>');
  const rows = run(
    list((n) => line(`K-100${n}`, 'small') + line(personOf(n), 'small') + badge(n) + line(priceOf(n), 'body')),
  );
  expect(column(rows, 'code')).toEqual(each(6, (n) => `K-100${n}`));
  expect(column(rows, 'price')).toEqual(each(6, priceOf));
});

it('unmarked words that come in any number and order share a column', () => {
  const words = (n) => authors(n, 1 + (n % 3));
  const rows = run(
    list(
      (n) =>
        `<div>${words(n)
          .map((word) => `<span class="x">${word}</span>`)
          .join(' ')}</div>`,
    ),
  );
  expect(rows.map((row) => Object.values(row)[1])).toEqual(each(6, (n) => words(n).join(', ')));
});
