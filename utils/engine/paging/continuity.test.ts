import { describe, expect, test, vi } from 'vitest';
import { Halt } from '../../model/run/errors';
import { MadeUpList, names } from '../../testing/made-up-list';
import { memoryHost, startTask } from '../../testing/memory-host';

vi.mock('wxt/browser', () => ({ browser: {} }));
vi.mock('../../core/backoff', () => ({ RETRIES: 3, backoffMs: () => 0 }));
vi.stubGlobal('navigator', { onLine: true });

/** Reads three pages, pauses, and gives the list with a function that resumes it. */
async function paused(plan, { adopted } = {}) {
  const list = new MadeUpList({ pager: 'next', ...plan });
  let turns = 0;
  const host = list.newHost({ allow: () => (++turns === 4 ? Promise.reject(new Halt('paused')) : undefined) });
  await expect(list.read(host)).rejects.toMatchObject({ reason: 'paused' });
  host.taskOf().adopted = adopted;
  list.requests = [];
  return { list, host, resume: () => list.read(host) };
}

describe('rows that move during a break, in a list without a total', () => {
  test.each([
    ['nothing', () => {}],
    ['a row of page 1 goes', (list) => list.rows.splice(2, 1)],
    ['seven rows go', (list) => list.rows.splice(2, 7)],
    ['the last stored row goes', (list) => list.rows.splice(29, 1)],
    ['two rows come at the top', (list) => list.rows.unshift('new 1', 'new 2')],
    ['every row changes a value', (list) => (list.edition = 'later')],
  ])('%s: one page is read again, however long the list', async (_, change) => {
    const { list, resume } = await paused({ rows: names(305) });
    change(list);
    expect(await resume()).toMatchObject({ status: 'confirmed', rows: names(305) });
    expect(list.requests.filter((page) => page < 4)).toEqual([3]);
  });

  test.each([
    ['more than a page goes', { rows: names(95) }, 0, 32],
    ['the last row slides back to a stored page', { rows: names(31) }, 2, 1],
    ['a row without links goes from the end of a page', { rows: names(65), hasLinks: false }, 29, 1],
  ])('%s: the list is read again', async (_, plan, at, count) => {
    const { list, resume } = await paused(plan);
    list.rows.splice(at, count);
    expect((await resume()).rows).toEqual(list.rows);
  });
});

test('a row that goes is noticed though another keeps the total as it was', async () => {
  const { list, resume } = await paused({ rows: names(65), showsTotal: true });
  list.rows = names(66).toSpliced(2, 1);
  expect(await resume()).toMatchObject({ status: 'confirmed', rows: names(66) });
});

describe('a filter that is lost during a break', () => {
  const ALL = names(160);
  const FILTERS = {
    'every other row': ALL.filter((_, i) => i % 2),
    'one row in twelve': ALL.filter((_, i) => i % 12 !== 11),
    'the first half': ALL.slice(0, 80),
    'another order': ALL.toReversed(),
  };

  test.each([
    ['every other row', { pager: 'script' }, true],
    ['every other row', { pager: 'more' }, true],
    ['every other row', { pager: 'next' }, true],
    ['every other row', { pager: 'next' }, false],
    ['every other row', { pager: 'more' }, false],
    ['another order', { pager: 'script', showsTotal: true }, true],
    ['the first half', { pager: 'script' }, true],
    ['the first half', { pager: 'next', showsTotal: true }, false],
  ])('%s, %j, from a tab: %s. The run stops, and goes on once it is back', async (filter, plan, adopted) => {
    const { list, resume } = await paused({ ...plan, rows: FILTERS[filter] }, { adopted });
    list.rows = ALL;
    await expect(resume()).rejects.toThrow(/another list/);
    list.rows = FILTERS[filter];
    expect((await resume()).rows).toEqual(FILTERS[filter]);
  });

  test('is noticed on a later page, if the first is the same', async () => {
    const { list, resume } = await paused({ pager: 'more', rows: FILTERS['one row in twelve'] }, { adopted: true });
    list.rows = ALL;
    await expect(resume()).rejects.toThrow(/another list/);
  });

  test('can be accepted, and then no row of the old list stays', async () => {
    const { list, host, resume } = await paused({ rows: FILTERS['every other row'] });
    list.rows = ALL;
    host.options.acceptChanges = true;
    expect((await resume()).rows).toEqual(ALL);
  });

  test.each([
    ['a row goes', (list) => list.rows.splice(2, 1)],
    ['a row comes at the top', (list) => list.rows.unshift('new')],
    ['every row changes a value', (list) => (list.edition = 'later')],
  ])('is not suspected when %s', async (_, change) => {
    const { list, resume } = await paused({ pager: 'script', rows: names(65), showsTotal: true }, { adopted: true });
    change(list);
    expect(await resume()).toMatchObject({ status: 'confirmed', rows: list.rows });
  });
});

describe.each([{ pager: 'next' }, { pager: 'numbers', showsTotal: true }, { pager: 'script' }, { pager: 'more' }])(
  'a new session that changes the links of all rows, %j',
  (plan) => {
    describe.each([true, false])('from a tab: %s', (adopted) => {
      test.each([
        ['nothing else', () => {}],
        ['a row comes at the top', (list) => list.rows.unshift('new')],
        ['a row goes', (list) => list.rows.splice(2, 1)],
      ])('%s: each row is there once', async (_, change) => {
        const { list, resume } = await paused({ ...plan, rows: names(65) }, { adopted });
        list.session = 'renewed';
        change(list);
        expect(await resume()).toMatchObject({ status: 'confirmed', rows: list.rows });
      });
    });

    test('does not hide a lost filter', async () => {
      const { list, resume } = await paused({ ...plan, rows: names(160).filter((_, i) => i % 2) }, { adopted: true });
      Object.assign(list, { session: 'renewed', rows: names(160) });
      await expect(resume()).rejects.toThrow(/another list/);
    });
  },
);

describe('stored rows stay until the list is recognised', () => {
  const ALL = names(40);
  const FILTERED = ALL.filter((_, i) => i % 3 === 1);
  const storedIn = (host) => host.rowsOf().map(({ name }) => name);

  test.each([
    ['more', 'a lost filter', ALL],
    ['more', 'a short list that begins alike', [FILTERED[0], 'other']],
  ])('%s: %s, whose first page passes', async (pager, _, other) => {
    const { list, host, resume } = await paused({ pager, size: 2, rows: FILTERED }, { adopted: true });
    list.rows = other;
    await expect(resume()).rejects.toThrow(/another list/);
    expect(storedIn(host)).toEqual(FILTERED.slice(0, 6));
    expect(host.taskOf()).toMatchObject({ pages: 3, records: 6 });
    list.rows = FILTERED;
    expect((await resume()).rows).toEqual(FILTERED);
  });

  test('a lost filter, when only one page is stored', async () => {
    const list = new MadeUpList({
      pager: 'more',
      size: 2,
      rows: FILTERED,
      faults: [{ page: 2, status: 401, times: 1 }],
    });
    const host = list.newHost();
    await expect(list.read(host)).rejects.toMatchObject({ reason: 'login' });
    host.taskOf().adopted = true;
    list.rows = ALL;
    await expect(list.read(host)).rejects.toThrow(/another list/);
    expect(storedIn(host)).toEqual(FILTERED.slice(0, 2));
  });

  test('a page that fails during the comparison', async () => {
    const { list, host, resume } = await paused({ pager: 'script', rows: names(65) }, { adopted: true });
    list.rows.unshift('new');
    list.faults = [{ page: 2, status: 401, times: 1 }];
    await expect(resume()).rejects.toMatchObject({ reason: 'login' });
    expect(storedIn(host)).toEqual(names(30));
    expect((await resume()).rows).toEqual(list.rows);
  });

  /** Reads a list that is short of its total, in the user's tab. `again` runs before each later pass. */
  async function readShort(again) {
    const list = new MadeUpList({ pager: 'more', size: 2, rows: FILTERED, showsTotal: 45 });
    const host = list.newHost();
    host.store({ task: { after: { ...startTask('https://shop.test/list'), adopted: true } } });
    const newSource = list.newSource.bind(list);
    list.newSource = () => (list.requests.length && again(list), newSource());
    return { list, host, read: await list.read(host) };
  }
  const retry = (host) => Object.assign(host.taskOf(), { outcome: undefined, verdict: undefined });

  test('a second pass that has lost the filter', async () => {
    const { read } = await readShort((list) => (list.rows = ALL));
    expect(read).toMatchObject({ outcome: 'short', rows: FILTERED });
  });

  test('a retry that has lost the filter', async () => {
    const { list, host } = await readShort(() => {});
    retry(host);
    list.rows = ALL;
    await expect(list.read(host)).rejects.toThrow(/another list/);
    expect(storedIn(host)).toEqual(FILTERED);
  });

  test('a retry of a list that has one page', async () => {
    const list = new MadeUpList({ size: 50, rows: FILTERED });
    const host = memoryHost({ version: 1, start: [], pages: [{ name: 'list', rows: '.row', fields: { name: 'h3' } }] });
    await list.read(host);
    retry(host).adopted = true;
    list.faults = [{ page: 1, status: 401, times: 1 }];
    await expect(list.read(host)).rejects.toMatchObject({ reason: 'login' });
    list.rows = ALL;
    await expect(list.read(host)).rejects.toThrow(/another list/);
    expect(storedIn(host)).toEqual(FILTERED);
    list.rows = [...FILTERED, 'late'];
    expect((await list.read(host)).rows).toEqual(list.rows);
  });
});

describe.each([{ pager: 'next' }, { pager: 'numbers', showsTotal: true }, { pager: 'script' }, { pager: 'more' }])(
  'a run that release 2 paused, with tokens in the ids of its rows, %j',
  (plan) => {
    const fields = {
      name: { select: 'h3', clean: [{ do: 'after', text: 'The' }] },
      number: { select: 'b', type: 'number' },
      bin: { select: 'a', type: 'url' },
    };

    /** Release 2 made a row's id with the tokens of its links. */
    async function pausedByRelease2(rows, adopted, more) {
      const state = { token: 'a41f09c2d7', isOld: true };
      const recordOf = (name) => {
        const formerId = name + state.token;
        const values = {
          name: `The ${name}`,
          number: '1,200.50',
          bin: `/bin?id=${name.slice(4)}&_wpnonce=${state.token}`,
        };
        return state.isOld
          ? { id: formerId, links: formerId, values }
          : { id: name, links: name, content: { formerId }, values };
      };
      const run = await paused({ ...plan, ...more, rows, fields, recordOf }, { adopted });
      state.isOld = false;
      return { ...run, state };
    }

    describe.each([true, false])('from a tab: %s', (adopted) => {
      test('a long list with a pinned row goes on where it was', async () => {
        const { list, host, resume } = await pausedByRelease2(names(255), adopted, { pinned: [['pinned'], []] });
        const { rows, status } = await resume();
        expect(rows.filter((name) => name !== 'pinned')).toEqual(list.rows);
        expect(rows.length).toBeLessThanOrEqual(256);
        expect(status).toBe('confirmed');
        expect(host.rowsOf()[1].number).toBe(1200.5);
      });

      test('after a new login, each row is there once', async () => {
        const { list, state, resume } = await pausedByRelease2(names(65), adopted);
        state.token = '77be0d13fa';
        list.rows.unshift('row 0');
        expect(await resume()).toMatchObject({ status: 'confirmed', rows: list.rows });
      });
    });
  },
);
