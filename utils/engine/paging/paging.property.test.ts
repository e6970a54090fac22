import fc from 'fast-check';
import { expect, test, vi } from 'vitest';
import { Halt } from '../../model/run/errors';
import { MadeUpList, names } from '../../testing/made-up-list';

vi.mock('wxt/browser', () => ({ browser: {} }));
vi.mock('../../core/backoff', () => ({ RETRIES: 3, backoffMs: () => 0 }));
vi.stubGlobal('navigator', { onLine: true });

const SETTINGS = { seed: Number(process.env.PAGING_SEED ?? 1), numRuns: Number(process.env.PAGING_RUNS ?? 1500) };
const between = (min, max) => fc.integer({ min, max });

const lists = fc.record({
  rows: between(1, 130).map(names),
  size: between(5, 12),
  pager: fc.constantFrom('numbers', 'window', 'next', 'script', 'more', 'param'),
  showsTotal: fc.boolean(),
  hasLinks: fc.boolean(),
  pinned: fc.constantFrom([[], []], [[], []], [['top'], []], [[], ['bottom']], [['top'], ['bottom']]),
});

const edits = fc
  .array(fc.record({ after: between(1, 20), at: between(0, 200), isInsert: fc.boolean() }), { maxLength: 4 })
  .map((all) =>
    all.map((edit, i) => ({ ...edit, insert: edit.isInsert && `new ${i}` })).sort((a, b) => a.after - b.after),
  );

const faults = fc.array(
  fc
    .record({
      page: between(2, 8),
      times: fc.constantFrom(1, 2, Infinity),
      kind: fc.oneof(
        fc.constantFrom({ status: 500 }, { status: 404 }, { type: 'repeat' }, { type: 'unstable' }, { type: 'empty' }),
        between(1, 12).map((keep) => ({ type: 'cut', keep })),
      ),
    })
    .map(({ kind, ...rest }) => ({ ...rest, ...kind })),
  { maxLength: 2 },
);

/**
 * Without a total, a deletion shows nowhere. A page that is cut short passes for a short page, unless a total is
 * missed that no pinned row can make up.
 */
function leavesTrace({ rows, size, showsTotal, pinned, edits, faults }) {
  const isCut = faults.some(({ type }) => type === 'cut');
  if (isCut && (!showsTotal || pinned.flat().length)) return false;
  // A row that comes twice just as the total grows looks exactly like one that a new row has pushed on.
  if (faults.some(({ type }) => type === 'unstable') && edits.some(({ insert }) => insert)) return false;
  // Only a second page shows which rows are pinned. Until then, the first may seem to meet the total.
  const firstMeetsTotal = size + pinned.flat().length >= rows.length - edits.length;
  if (pinned.flat().length && firstMeetsTotal) return false;
  return showsTotal || edits.every(({ insert }) => insert);
}

/** Reads the list, and starts again from what is stored each time that the run is paused. */
async function readWithPauses(list, pauses) {
  let turns = 0;
  const allow = async () => {
    if (pauses.includes(++turns)) throw new Halt('paused');
  };
  const host = list.newHost({ allow });
  for (;;) {
    const result = await list.read(host).catch((error) => {
      if (error.reason !== 'paused') throw error;
    });
    if (result) return result;
  }
}

const pauses = fc.array(between(2, 15), { maxLength: 2 });

test('a confirmed run has each lasting row once and in order, wherever a disturbance left a trace', async () => {
  const statuses = { confirmed: 0, unconfirmed: 0, incomplete: 0, failed: 0 };
  const property = fc.asyncProperty(lists, edits, faults, pauses, async (plan, edits, faults, pauses) => {
    fc.pre(leavesTrace({ ...plan, edits, faults }));
    const list = new MadeUpList({ ...plan, edits, faults });
    const { status = 'failed', rows } = await readWithPauses(list, pauses);
    statuses[status]++;
    if (status !== 'confirmed') return;
    const lasting = plan.rows.filter((row) => list.rows.includes(row));
    expect(rows.filter((row) => lasting.includes(row))).toEqual(lasting);
  });
  await fc.assert(property, SETTINGS);
  expect(statuses.confirmed).toBeGreaterThan(SETTINGS.numRuns / 2);
  expect(Math.min(...Object.values(statuses))).toBeGreaterThan(0);
});

test('an undisturbed list is never incomplete, and is confirmed if it shows a total or page numbers', async () => {
  const property = fc.asyncProperty(lists, pauses, async (plan, pauses) => {
    const { outcome, status, rows } = await readWithPauses(new MadeUpList(plan), pauses);
    expect(outcome).toBe('ok');
    expect(rows.filter((row) => row.startsWith('row'))).toEqual(plan.rows);
    if (plan.showsTotal || ['numbers', 'window', 'script'].includes(plan.pager)) expect(status).toBe('confirmed');
  });
  await fc.assert(property, SETTINGS);
});

test('equal rows are all kept, and raise no alarm', async () => {
  const property = fc.asyncProperty(lists, fc.array(between(1, 129), { maxLength: 3 }), async (plan, copies) => {
    const rows = plan.rows.map((row, i) => (copies.includes(i) ? plan.rows[i - 1] : row));
    // A last page of nothing but a copy is what a site sends that serves its end again.
    fc.pre(!copies.includes(rows.length - 1));
    const result = await new MadeUpList({ ...plan, rows, hasLinks: false }).read();
    expect([result.outcome, result.rows.filter((row) => row.startsWith('row'))]).toEqual(['ok', rows]);
  });
  await fc.assert(property, { ...SETTINGS, numRuns: 300 });
});
