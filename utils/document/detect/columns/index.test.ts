// @vitest-environment jsdom
import { describe, expect, it } from 'vitest';
import { repeat } from '../../../testing/dom';
import { card, column, each, nameOf, personOf, priceOf, rowsOn, sentenceOf } from '../../../testing/lists';

const cards = (extra, from = 1, count = 6) =>
  `<div>${repeat(count, (i) => card(from + i - 1, extra(from + i - 1)))}</div>`;
/** What each card has beyond its title, link and price. */
const extras = (...pages) => rowsOn(...pages).map(({ title: _t, link: _l, price: _p, ...rest }) => rest);
const only = (isThere, value) => (isThere ? value : undefined);

describe('uneven records', () => {
  it('shift nothing when named fields are missing', () => {
    const part = (isThere, name, value) => (isThere ? `<span class="${name}">${value}</span>` : '');
    const extra = (n) =>
      part(n % 2, 'badge', `Top ${n}`) + part(n % 3, 'seller', personOf(n)) + part(true, 'stock', `${n} left`);
    expect(extras(cards(extra))).toEqual(
      each(6, (n) => ({ badge: only(n % 2, `Top ${n}`), seller: only(n % 3, personOf(n)), stock: `${n} left` })),
    );
  });

  it('are aligned by the sort of value where nothing is named', () => {
    const item = (n) =>
      `<li><a href="/${n}">${nameOf(n)}</a>${n % 3 ? `<span>2024-05-0${n}</span>` : ''}<span>${priceOf(n)}</span></li>`;
    expect(rowsOn(`<ul>${repeat(6, item)}</ul>`).map(({ date, price }) => [date, price])).toEqual(
      each(6, (n) => [only(n % 3, `2024-05-0${n}`), priceOf(n)]),
    );
  });

  it('are aligned by their labels, in any order', () => {
    const facts = (n) => [
      `<li>Maker: ${personOf(n)}</li>`,
      n % 3 ? `<li>Shelf: B${n}</li>` : '',
      `<li>Weight: ${n} kg</li>`,
    ];
    const rows = extras(cards((n) => `<ul>${(n % 2 ? facts(n) : facts(n).reverse()).join('')}</ul>`));
    expect(rows).toEqual(
      each(6, (n) => ({
        Maker: personOf(n),
        Shelf: only(n % 3, `B${n}`),
        Weight: `${n} kg`,
      })),
    );
  });

  it('keep the price to pay in one column when some are on sale', () => {
    const cost = (n) => (n % 3 ? priceOf(n) : `<del>$99.00</del> <ins>${priceOf(n)}</ins>`);
    const item = (n) => `<li><h3>${nameOf(n)}</h3><p class="price">${cost(n)}</p></li>`;
    expect(rowsOn(`<ul>${repeat(6, item)}</ul>`)).toEqual(
      each(6, (n) => ({ title: nameOf(n), price: priceOf(n), 'old price': only(n % 3 === 0, '$99.00') })),
    );
  });

  it('keep a title whole when it is unlinked, or a search term in it is marked', () => {
    const title = (n) =>
      n === 2 ? nameOf(n) : `<a href="/${n}">${nameOf(n).replace(n % 2 ? 'no.' : '?', '<em>$&</em>')}</a>`;
    const rows = rowsOn(`<ol>${repeat(6, (n) => `<li><h3>${title(n)}</h3><p>${sentenceOf(n)}</p></li>`)}</ol>`);
    expect(column(rows, 'title')).toEqual(each(6, nameOf));
  });

  it('put any number of tags in one column', () => {
    const tags = (n) => `<div class="tags">${repeat(n % 4, (i) => `<a href="/tag/${i}">${personOf(i)}</a>`)}</div>`;
    expect(column(rowsOn(cards(tags)), 'tags')).toEqual(each(6, (n) => each(n % 4, personOf).join(', ') || undefined));
  });
});

describe('later pages', () => {
  const seller = (n) => `<span class="seller">${personOf(n)}</span>`;

  it('add a column before a known one without moving it', () => {
    const later = cards((n) => `<span class="badge">Top ${n}</span>${seller(n)}`, 7, 2);
    expect(extras(cards(seller), later)).toEqual(
      each(8, (n) => ({ seller: personOf(n), badge: only(n > 6, `Top ${n}`) })),
    );
  });

  it('bring back a column that looked like noise once it says something', () => {
    const button = (words) => () => `<button class="status">${words}</button>`;
    const rows = extras(cards(button('Add to cart')), cards(button('Sold out'), 7, 1));
    expect(rows).toEqual([...each(6, () => ({})), { status: 'Sold out' }]);
  });
});

describe('names', () => {
  it.each([
    ['microdata', (n) => `<span class="x" itemprop="brandName">${personOf(n)}</span>`, 'brand name'],
    ['a bold label', (n) => `<p><b>Made by:</b> ${personOf(n)}</p>`, 'Made by'],
    ['a term', (n) => `<dl><dt>Maker</dt><dd>${personOf(n)}</dd></dl>`, 'Maker'],
    ['a test id', (n) => `<div data-testid="job-location">${personOf(n)}</div>`, 'location'],
    ['a BEM class', (n) => `<div class="card__seller card__seller--new">${personOf(n)}</div>`, 'seller'],
    ['a CSS module', (n) => `<div class="Card_company__x8Zq1">${personOf(n)}</div>`, 'company'],
    ['a date', (n) => `<div class="text-sm">March ${n}, 2024</div>`, 'date'],
    ['a time element', (n) => `<time>${n}h</time>`, 'date'],
    ['a long text', (n) => `<div class="mt-2">${sentenceOf(n)} ${sentenceOf(n + 1)}</div>`, 'description'],
    ['stars with no words', (n) => `<div class="rating" aria-label="${n} of 6 stars"></div>`, 'rating'],
  ])('come from %s', (_, extra, name) => {
    expect(Object.keys(extras(cards(extra))[0])).toEqual([name]);
  });
});

it('keeps a date that is marked up as a term', () => {
  const rows = extras(cards((n) => `<dl><dt>2024-05-0${1 + (n % 2)}</dt><dd>${personOf(n)}</dd></dl>`));
  expect(rows.map(Object.values)).toEqual(each(6, (n) => [`2024-05-0${1 + (n % 2)}`, personOf(n)]));
});

describe('noise', () => {
  it.each([
    ['buttons', () => '<button>Add to cart</button><a href="#" class="btn">Compare</a>'],
    ['separators', () => '<span>|</span> · '],
    ['a second link to the same page', (n) => `<a href="/item/${n}">Read more</a>`],
    ['connecting words', () => '<span class="sep">Posted by</span>'],
    ['icons', () => '<img src="/icons/heart.png"><svg><path d="M0 0"/></svg>'],
    ['what is hidden', (n) => `<span hidden>${n}</span><script>track(${n})</script>`],
    ['a copy of the title', (n) => `<div class="overlay">${nameOf(n)}</div>`],
  ])('drops %s', (_, extra) => {
    expect(extras(cards(extra))).toEqual(each(6, () => ({})));
  });

  it('keeps a value that happens to be the same all down the page', () => {
    expect(extras(cards(() => '<span class="stock">In stock</span>'))).toEqual(each(6, () => ({ stock: 'In stock' })));
  });
});

describe('pictures', () => {
  it.each([
    ['a lazy attribute', (src) => `<img src="data:image/gif;base64,R0lG" data-src="${src}">`],
    ['the largest of a srcset', (src) => `<img src="/s.jpg" srcset="/s.jpg 200w, ${src} 900w, /m.jpg 400w">`],
    ['a picture element', (src) => `<picture><source srcset="${src}"><img src="/placeholder.png"></picture>`],
    ['a background', (src) => `<div style="background-image: url('${src}')"></div>`],
    ['a lazy background', (src) => `<div data-bg="${src}"></div>`],
  ])('are read from %s', (_, render) => {
    expect(extras(cards((n) => render(`/p/${n}.jpg`)))).toEqual(
      each(6, (n) => ({ picture: `https://shop.test/p/${n}.jpg` })),
    );
  });

  it('share a column whether or not they have loaded', () => {
    const picture = (n) =>
      n < 3 ? `<img class="lazyloaded" src="/p/${n}.jpg">` : `<img class="lazyload" data-src="/p/${n}.jpg">`;
    expect(column(rowsOn(cards(picture)), 'picture')).toEqual(each(6, (n) => `https://shop.test/p/${n}.jpg`));
  });
});
