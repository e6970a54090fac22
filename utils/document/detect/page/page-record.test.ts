// @vitest-environment jsdom
import { describe, expect, it } from 'vitest';
import { repeat } from '../../../testing/dom';
import { each, pageWith, rowsOn, sentenceOf } from '../../../testing/lists';
import { pageRecord, shortPostFacts } from './page-record';

const FACTS = { Weight: '2 kg', Colour: 'Copper', Height: '24 cm', Warranty: 'Two years', Price: '$40.00' };
const facts = (render) => Object.entries(FACTS).map(render).join('');
const jsonLd = (data) => `<script type="application/ld+json">${JSON.stringify(data)}</script>`;

describe('a page with no list', () => {
  it('gives its article without the menus', () => {
    const record = pageRecord(
      pageWith(`<article><h1>On kettles</h1>${repeat(6, (n) => `<p>${sentenceOf(n)}</p>`)}</article>`),
    );
    expect(record.title).toBe('On kettles');
    expect(record.text).toContain(each(6, sentenceOf).join('\n'));
    expect(record.text).not.toContain('Aisle');
  });

  it.each([
    ['a definition list', `<dl>${facts(([name, value]) => `<dt>${name}</dt><dd>${value}</dd>`)}</dl>`],
    ['a table', `<table>${facts(([name, value]) => `<tr><th>${name}</th><td>${value}</td></tr>`)}</table>`],
    ['bold labels', `<ul>${facts(([name, value]) => `<li><b>${name}:</b> ${value}</li>`)}</ul>`],
    ['lines', `<p>${facts(([name, value]) => `${name}: ${value}<br>`)}</p>`],
    [
      'named halves',
      facts(([name, value]) => `<div><span class="label">${name}</span><span class="value">${value}</span></div>`),
    ],
  ])('gives the labels and values in %s', (_, content) => {
    const doc = pageWith(`<h1>Kettle</h1>${content}`);
    expect(rowsOn(doc)).toEqual([]);
    expect(pageRecord(doc)).toEqual({ title: 'Kettle', ...FACTS });
  });

  it('gives what its JSON-LD says of the subject, not of the site', () => {
    const product = {
      '@type': 'Product',
      sku: 'K-1',
      brand: { '@type': 'Brand', name: 'Hob' },
      offers: { price: 40, availability: 'https://schema.org/InStock' },
    };
    const graph = jsonLd({ '@graph': [{ '@type': 'WebSite', name: 'Shop' }, product] });
    expect(pageRecord(pageWith(`<h1>Kettle</h1><script type="application/ld+json">{broken</script>${graph}`))).toEqual({
      name: 'Kettle',
      sku: 'K-1',
      brand: 'Hob',
      price: '40',
      availability: 'In stock',
    });
  });

  it('keeps both values of a label that comes twice', () => {
    const record = pageRecord(pageWith('<dl><dt>Phone</dt><dd>123</dd><dt>Phone</dt><dd>456</dd></dl>'));
    expect(record).toMatchObject({ Phone: '123', 'Phone 2': '456' });
  });

  it('gives nothing when it has only a title and menus', () => {
    expect(pageRecord(pageWith('<h1>Welcome</h1>'))).toEqual({});
  });
});

it.each([undefined, 'product'] as const)('reads a table of one row by its headers, on a page that is %s', (subject) => {
  const table = `<table><tr><th>id</th><th>name</th><th>price</th><th>shelf</th></tr>
    <tr><td>3</td><td>Oak bench</td><td>4.81</td><td>North</td></tr></table>`;
  const record = pageRecord(pageWith(`<h1>Wares: 3</h1>${table}`), subject);
  expect(record).toMatchObject({ id: '3', name: 'Oak bench', price: '4.81', shelf: 'North' });
});

describe('a short post', () => {
  const DATE = '<time datetime="2026-03-28">28 March</time>';
  const read = (html) => Object.fromEntries(shortPostFacts(pageWith(html)).map((one) => [one.formerName, one.value]));

  it.each([
    `<h1>Green jug</h1><div class="entry-content"><p>It was sold.</p></div><p>Posted</p>${DATE}<form><p>Reply</p></form>`,
    `<article><h1>Green jug</h1><p>${DATE}</p><p>It was sold.</p></article>`,
  ])('gives its title, date and text: %s', (html) =>
    expect(read(html)).toEqual({ title: 'Green jug', date: '2026-03-28', text: 'It was sold.' }),
  );

  it('is not a notice', () => expect(read('<article><h1>Shop</h1><p>Loading…</p></article>')).toEqual({}));
});
