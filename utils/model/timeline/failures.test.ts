import { expect, test } from 'vitest';
import { MadeUpPage } from '../../testing/made-up-page';
import { respondedEmpty } from './state';

async function after(action, requests, page = new MadeUpPage()) {
  const ask = () => {
    for (const [url, status, { rows, isEmpty } = {}] of requests)
      page.request(url, 100, () => rows && page.draw(rows), status, isEmpty);
  };
  if (action) {
    page.onInput[action] = ask;
    page.act(action);
  } else ask();
  await page.wait();
  page.taken = page.rows;
  return page;
}

test.each([
  ['press', '/batch?page=3', 400, true],
  ['press', '/more', 422, true],
  ['press', 'https://api.other.test/rows?offset=20', 410, true],
  ['scroll', '/feed/2', 404, true],
  ['scroll', '/feed?cursor=abc', 416, true],
  ['press', '/analytics/click', 404, false],
  ['press', 'https://widgets.other.test/chat', 404, false],
  ['scroll', '/related?limit=5', 404, false],
  ['scroll', '/badge', 400, false],
])('after a %s, %s with %i explains a lack of rows: %s', async (action, url, status, counts) => {
  const { timeline } = await after(action, [[url, status]]);
  expect(timeline.endBatch(false)?.status).toBe(counts ? status : undefined);
});

test('a side request that fails at every press is not blamed for the end', async () => {
  const page = new MadeUpPage();
  for (const hasRows of [true, false]) {
    await after('press', [['/stats', 404]], page);
    expect(page.timeline.endBatch(hasRows)).toBeNull();
  }
});

test('a refused request for the next batch is reported once the rows stop', async () => {
  const page = await after(undefined, [['/rows?page=2', 400]]);
  expect(page.timeline.endBatch(true)).toBeNull();
  page.act('scroll');
  expect(page.timeline.endBatch(false)?.status).toBe(400);
});

test('a missing detail of one row is no failure of the feed', async () => {
  const { timeline } = await after(undefined, [
    ['/price/12', 404],
    ['/price/11', 200, { rows: 1 }],
  ]);
  expect([timeline.endBatch(true), timeline.endBatch(false)]).toEqual([null, null]);
});

test.each([true, false])('only the response that should hold the rows can be the empty one: %s', async (isEmpty) => {
  const { timeline } = await after('press', [
    ['/seen', 204, { isEmpty: true }],
    ['/rows?page=5', 200, { isEmpty }],
  ]);
  expect(respondedEmpty(timeline.state)).toBe(isEmpty);
});

test('a request counts for pacing from when it was asked after, and a tracker never does', () => {
  const page = new MadeUpPage();
  page.request('/rows', 10);
  const hasAsked = page.timeline.requestsFromNow();
  page.request('https://stats.test/collect', 10);
  expect(hasAsked()).toBe(false);
  page.request('/rows', 10);
  expect(hasAsked()).toBe(true);
});
