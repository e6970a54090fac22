import { expect, test } from 'vitest';
import { memoryHost, startTask } from '../../testing/memory-host';
import { Frontier } from './frontier';

const SITE = 'https://shop.test';
const task = { ...startTask(`${SITE}/`), map: { depth: 1, stage: 1, trail: {} } };
const absolute = (paths) => paths.map((path) => new URL(path, SITE).href);

function frontierOf(map = {}, robots = { isObeyed: false }) {
  return new Frontier(memoryHost({ version: 1, start: [task.url], pages: [{ name: 'map', map }] }, { robots }));
}

async function follow(frontier, links, { unsafe = [], step } = {}) {
  const { keys, newTasks, edit } = await frontier.outlinksOf(
    task,
    { links: absolute(links), unsafe: absolute(unsafe) },
    step,
  );
  const run = {};
  edit(run);
  return { keys, newTasks, paths: newTasks.map(({ url }) => url.slice(SITE.length)), unfollowed: run.unfollowed };
}

test("only the site's own pages are queued, once each and one level deeper", async () => {
  const links = ['/a', '/a#top', '/a?utm_source=x', '/b', 'https://other.test/', 'mailto:a@shop.test'];
  const { paths, newTasks } = await follow(frontierOf(), links);
  expect(paths).toEqual(['/a', '/b']);
  expect(newTasks[0].map).toMatchObject({ depth: 2, stage: 2 });
});

test('a link that was seen before is recorded, but not queued again', async () => {
  const frontier = frontierOf();
  const first = await follow(frontier, ['/a']);
  const second = await follow(frontier, ['/a', '/b']);
  expect(second.paths).toEqual(['/b']);
  expect(second.keys).toEqual([first.newTasks[0].key, second.newTasks[0].key]);
});

test.each([
  [{ depth: 1 }, []],
  [{ depth: 2 }, ['/docs/a', '/blog/b']],
  [{ include: ['/docs/*'] }, ['/docs/a']],
  [{ exclude: ['/docs/*'] }, ['/blog/b']],
])('%j queues %j', async (map, paths) => {
  expect((await follow(frontierOf(map), ['/docs/a', '/blog/b'])).paths).toEqual(paths);
});

test('a redirect is followed at the depth limit', async () => {
  expect((await follow(frontierOf({ depth: 1 }), ['/a'], { step: 0 })).paths).toEqual(['/a']);
});

test('skipped links are counted by their reason', async () => {
  const robots = { isObeyed: true, allows: async (url) => !url.endsWith('/private') };
  const links = ['/a', '/logout', '/x/x/x', '/private'];
  const { paths, unfollowed } = await follow(frontierOf({}, robots), links, { unsafe: ['/leave'] });
  expect(paths).toEqual(['/a']);
  expect(unfollowed).toEqual({ unsafe: 2, endless: 1, robots: 1 });
});
