// @vitest-environment jsdom
import { expect, test } from 'vitest';
import { chooseRecords } from '../../../utils/document/extract/choice';
import { pageRecord } from '../../../utils/document/detect/page/page-record';
import { parse } from '../../../utils/testing/dom';
import { catalogue } from './data';
import { Store } from './store';

const ORIGIN = 'https://shop.test';
const oneOfEachKind = [...new Map(catalogue.map((product) => [product.kind, product])).values()];

/** Asks a new store as a browser would, keeping its cookie. */
function visitor() {
  const store = new Store();
  let cookie;
  return (path, method = 'GET') => {
    const answer = store.answer({ url: new URL(path, ORIGIN), method, headers: { cookie } });
    cookie = answer.headers['set-cookie']?.split(';')[0] ?? cookie;
    return answer;
  };
}

test('the page of each kind of product is one row with its own price, picture and specifications', () => {
  const ask = visitor();
  ask('/store/login', 'POST');
  for (const { id, name, price, specifications } of oneOfEachKind) {
    const url = `${ORIGIN}/store/product/${id}`;
    const doc = parse(ask(url).body, url);
    const job = { page: { name: 'page', rows: 'auto' }, learned: { columns: [] }, pageNumber: 1 };
    const { records, subject } = chooseRecords(doc, url, job);
    expect([records, subject], name).toEqual([[], 'product']);
    const row = { name, price, currency: '$', picture: `${ORIGIN}/store/picture/${id}.svg`, ...specifications };
    const description = doc.querySelector('.description').textContent;
    expect(pageRecord(doc, subject)).toEqual({ ...row, description });
    expect(pageRecord(doc)).toEqual({ ...row, description });
  }
});

test('signing in leads back to the page that was asked for, and never out of the store', () => {
  const ask = visitor();
  const form = ask('/store?room=Study&page=2').headers.location;
  expect(ask(form, 'POST').headers.location).toBe('/store?room=Study&page=2');
  for (const back of ['/shop', '/store/%0Ax']) {
    expect(ask(`/store/login?back=${back}`, 'POST').headers.location).toBe('/store');
  }
});

test('the Practice page makes 3 products new, 2 changed and 1 gone, and undoes that', () => {
  const ask = visitor();
  ask('/store/login', 'POST');
  const cards = () =>
    new Map(
      [1, 2, 3, 4, 5, 6]
        .flatMap((page) => [...parse(ask(`/store?page=${page}`).body).querySelectorAll('.product')])
        .map((card) => [card.querySelector('.code').textContent, card.outerHTML]),
    );
  const before = cards();
  ask('/store/practice/next-week', 'POST');
  const after = cards();
  const count = (all, matches) => [...all.keys()].filter(matches).length;
  expect({
    before: before.size,
    added: count(after, (code) => !before.has(code)),
    changed: count(after, (code) => before.has(code) && before.get(code) !== after.get(code)),
    gone: count(before, (code) => !after.has(code)),
  }).toEqual({ before: 66, added: 3, changed: 2, gone: 1 });
  ask('/store/practice/this-week', 'POST');
  expect(cards()).toEqual(before);
});

test('the Practice page ends the login at page 4, once', () => {
  const ask = visitor();
  ask('/store/login', 'POST');
  ask('/store/practice/drop-login', 'POST');
  expect([3, 4, 1].map((page) => ask(`/store?page=${page}`).status)).toEqual([200, 303, 303]);
  ask('/store/login', 'POST');
  expect([4, 7].map((page) => ask(`/store?page=${page}`).status)).toEqual([200, 404]);
});
