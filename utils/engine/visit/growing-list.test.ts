import { describe, expect, test, vi } from 'vitest';
import { Halt } from '../../model/run/errors';
import { MadeUpList, names } from '../../testing/made-up-list';

vi.mock('wxt/browser', () => ({ browser: {} }));
vi.mock('../../core/backoff', () => ({ RETRIES: 3, backoffMs: () => 0 }));
vi.stubGlobal('navigator', { onLine: true });

const START = 'https://shop.test/list';

/** `view(page)` gives a page's rows, the query of its address, and what its rows' links carry if that differs. */
class Views extends MadeUpList {
  constructor(view, { saysMore = true, pages = Infinity, ...plan } = {}) {
    super({ rows: [], pager: 'next', ...plan });
    Object.assign(this, { view, saysMore, pages });
  }

  addressOf(page) {
    return page === 1 ? START : `${START}?${this.view(page).query}`;
  }

  pageIn(url) {
    return names(20).findIndex((_, i) => this.addressOf(i + 1) === url) + 1;
  }

  serve(page) {
    if (this.requests.push(page) > 40) throw new Error('The list does not end.');
    this.onRequest?.(page);
    const { rows, query, carried = query } = this.view(page);
    const { batch, ending } = this.reading(page, rows, true);
    const records = rows.map((name) => {
      const link = `https://shop.test/${encodeURIComponent(name.replace(/, .*/, ''))}${carried && `?${carried}`}`;
      return { id: name + link, links: link, content: { words: name, targets: [link] }, values: { name } };
    });
    const control = { kind: 'next', url: this.addressOf(page + 1), label: '', saysMore: this.saysMore };
    return {
      batch: { ...batch, records, url: this.addressOf(page) },
      control: page < this.pages ? control : null,
      ending,
    };
  }
}

const doubling =
  (count, carry = (length) => (length > 10 ? `n=${length}` : '')) =>
  (page) => {
    const length = 5 * 2 ** page;
    return { rows: names(count).slice(0, length), query: `n=${length}`, carried: carry(length) };
  };

describe('a link that only lengthens the list', () => {
  test.each([
    ['nothing', () => ''],
    ['the length, but for the first', undefined],
    ['the length', (length) => `style=plain&size=${length}`],
    ['the way back', (length) => `back=${encodeURIComponent(`/list?n=${length}`)}`],
    ['a search id', (length) => `sid=a${length}f3c9`],
  ])('gives each row once where the links carry %s', async (_, carry) => {
    for (const count of [7, 11, 40, 135]) {
      const result = await new Views(doubling(count, carry)).read();
      expect(result).toMatchObject({ rows: names(count), verdict: { status: 'unconfirmed' } });
    }
  });

  test('ends on a list of one row', async () => {
    const verdict = { status: 'unconfirmed', doubt: 'no-proof' };
    expect(await new Views(doubling(1)).read()).toMatchObject({ rows: names(1), verdict });
  });

  test('is known by its length alone, whatever its words', async () => {
    expect((await new Views(doubling(55), { saysMore: false }).read()).rows).toEqual(names(55));
  });

  test('is confirmed by a total', async () => {
    expect(await new Views(doubling(55), { showsTotal: 55 }).read()).toMatchObject({ status: 'confirmed' });
  });

  test('gives a changed row once, and a row that is new at the top', async () => {
    const view = (page) => {
      const shown = doubling(30)(page);
      return page === 1 ? shown : { ...shown, rows: ['new', ...shown.rows.with(3, 'row 4, 2 votes')] };
    };
    expect((await new Views(view).read()).rows).toEqual(names(30).toSpliced(10, 0, 'new'));
  });

  const afterPages = (page) =>
    page < 3
      ? { rows: names(55).slice(page * 10 - 10, page * 10), query: `page=${page}`, carried: '' }
      : { ...doubling(45)(page - 1), rows: names(55).slice(10, 10 + 5 * 2 ** (page - 1)) };

  test.each([2, 3, 4, 5])('goes on after a break at page %i', async (at) => {
    for (const [view, saysMore] of [
      [doubling(55), true],
      [doubling(55), false],
      [afterPages, true],
    ]) {
      const list = new Views(view, { saysMore });
      const host = list.newHost();
      list.onRequest = (page) => {
        if (page === at) throw new Halt('paused');
      };
      await expect(list.read(host)).rejects.toMatchObject({ reason: 'paused' });
      list.onRequest = undefined;
      expect(await list.read(host)).toMatchObject({ outcome: 'ok', rows: names(55) });
    }
  });

  test.each([
    [10, 'ok'],
    [11, 'short'],
  ])('that was not taken is reported only if it adds a row: %i rows', async (count, outcome) => {
    const leads = [{ label: 'more', key: 'more', url: `${START}?n=20` }];
    for (const carry of [undefined, () => '']) {
      expect(await new Views(doubling(count, carry), { pages: 1, leads }).read()).toMatchObject({ outcome });
    }
  });
});

test.each([
  ['shops', ['shop=north', 'shop=south'], 6],
  ['numbered shops', ['shop=7', 'shop=8'], 6],
  ['shops with tokens', ['shop=a1b2c3', 'shop=d4e5f6'], 6],
  ['years', ['year=2023', 'year=2024'], 6],
  ['years, the second with one more row', ['year=2023', 'year=2024'], 7],
])('rows that differ only in a part of their links stay apart: %s', async (_, queries, second) => {
  const view = (page) => ({ rows: names(page === 1 ? 6 : second), query: queries[page - 1] });
  for (const saysMore of [false, true]) {
    expect((await new Views(view, { saysMore, pages: 2 }).read()).rows).toEqual([...names(6), ...names(second)]);
  }
});
