import { expect, test } from 'vitest';
import { JobTracker } from './job-tracker';

async function passed(...deliveries) {
  const ticket = new JobTracker('job');
  for (const [attempt, number] of deliveries)
    ticket.receive({ job: 'job', attempt, number, report: { steps: [attempt + number] } });
  return (await ticket.collect()).map(({ steps, end }) => end ?? steps[0]);
}

test('a report that comes twice is taken once', async () => {
  expect(await passed(['a', 0], ['a', 0], ['a', 1])).toEqual(['a0', 'a1']);
});

test('after a lost report, the visit is ordered again and nothing more is taken', async () => {
  expect(await passed(['a', 0], ['a', 2], ['a', 1])).toEqual(['a0', 'again']);
});

test('a job that is delivered twice stores the pages of one delivery', async () => {
  expect(await passed(['a', 0], ['b', 0], ['a', 1], ['b', 1])).toEqual(['a0', 'again']);
});
