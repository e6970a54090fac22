// Each recording is what `--debug` saved of a page that shows three pages of ten rows behind a Next button.
import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { blockers } from './blockers';
import { fold } from './fold';
import { initialState } from './state';

/** Each wait that gave rows: what held it, and how many rows it had at the first moment that nothing did. */
function replay(name) {
  const text = readFileSync(new URL(`recorded/${name}.jsonl`, import.meta.url), 'utf8');
  const events = text.trim().split('\n').map(JSON.parse);
  const [state, waits] = [initialState(), []];
  let wait;
  for (const [i, event] of events.entries()) {
    fold(state, event);
    if (event.type === 'wait') wait = { heldBy: new Set() };
    if (event.type === 'settled' && wait?.rows) waits.push(wait);
    if (!wait || event.type === 'settled') continue;
    const held = blockers(state, events[i + 1]?.at ?? event.at);
    for (const { kind, name } of held) if (name) wait.heldBy.add(`${kind} ${name.replace(/^http:\/\/[^/]+/, '')}`);
    if (!held.length) wait.rows ??= state.wait.sight.progress;
  }
  return waits;
}

describe.each([
  ['slow-first-response', 0, ['request /api/wares']],
  ['slow-response-behind-old-rows', 1, ['request /api/wares']],
  ['address-like-an-advert', 1, ['request /api/ads/search']],
  ['polled-search', 1, ['request /job', 'request /api/wares']],
  ['debounce', 1, ['timer 900 ms', 'request /api/wares']],
  ['rows-in-threes', 1, ['timer 250 ms']],
])('%s', (name, slowPage, awaited) => {
  test('no page settles before its ten rows are there', () => {
    expect(replay(name).map(({ rows }) => rows)).toEqual([10, 10, 10]);
  });

  test(`awaits ${awaited.join(', and ')}`, () => {
    expect([...replay(name)[slowPage].heldBy]).toEqual(expect.arrayContaining(awaited));
  });
});
