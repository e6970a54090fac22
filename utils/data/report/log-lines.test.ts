import { expect, test } from 'vitest';
import { entryInWords, logLine } from './log-lines';

const request = { kind: 'request', name: '/api\n\u202erows' };

test.each([
  [
    { event: 'retry', try: 1, pauseMs: 700, cause: { code: 'timeout', awaited: [request, { kind: 'spinner' }] } },
    'Try 1 failed: the time ran out while waiting for a request (/api rows) and a loading indicator to go. The next follows in 700 ms.',
  ],
  [
    { event: 'wait', outcome: 'timeout', ms: 30_000, heldBy: [{ ...request, ms: 29_000 }], open: [request] },
    'Waited 30.0 s, and the time ran out: 29.0 s for a request (/api rows). Still awaited: a request (/api rows).',
  ],
  [
    { event: 'end', outcome: 'ok', rows: 30, pages: 3, verdict: { status: 'confirmed', proof: 'total' } },
    "Ended with 30 rows from 3 pages: the site's own total was met.",
  ],
  [{ event: 'end', outcome: 'failed', cause: 'a sentence of format 2' }, 'Failed: a sentence of format 2.'],
  [{ event: 'end', outcome: 'failed', cause: { code: 'constructor' } }, 'Failed: constructor.'],
  [{ event: 'control', choice: 'left', label: 'More', why: 'no-new-rows' }, 'Left “More”: its page has no new rows.'],
  [
    {
      event: 'observation',
      kind: 'batch',
      source: 'probe',
      value: { rows: 9, total: null, pager: { isPresent: true } },
    },
    'Noted batch (probe): rows 9, pager (is present).',
  ],
])('entry %# in words', (entry, words) => expect(entryInWords(entry)).toBe(words));

test('a line has its time in ISO form, its cause in words and as a code, and nothing that a terminal obeys', () => {
  const line = logLine({ time: 0, event: 'retry', url: 'a\u009b\u202e', cause: { code: 'status', status: 503 } });
  expect(line).toMatch(/^[ -~]+\n$/);
  expect(JSON.parse(line)).toEqual({
    time: '1970-01-01T00:00:00.000Z',
    event: 'retry',
    url: 'a\u009b\u202e',
    cause: 'the server answered 503',
    code: 'status',
  });
});
