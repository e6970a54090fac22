import { buttonPager, feed, links, linksTo, TEXT, textPage } from './sites';
import { LIST, nextLink, page, recipeOf, slice, tiles, times, wares } from './shop';
import { serve } from './site';

const [BOOKS, CHAPTERS, PAGES] = [6, 8, 7];
const LISTS = { pager: wares(PAGES * 10), feed: wares(PAGES * 20).slice(PAGES * 10) };
const books = times(BOOKS, (b) => `/book/${b}`);
const chaptersOf = (book) => times(CHAPTERS, (c) => `${book}/${c}`);
const batchesOf = (name) => times(PAGES - 1, (i) => `/${name}/rows?page=${i + 2}`);

function content({ path, page: number }) {
  const [, name, second, third] = path.split('/');
  if (!name) return page(['shelf', 'pager', 'feed'].map((id) => `<a id="${id}" href="/${id}">${id}</a>`).join(' '));
  if (name === 'shelf') return page(links(slice(books, number, 2)) + nextLink(number, BOOKS / 2));
  if (name === 'book') return third ? textPage(`The text of ${path}`) : page(links(chaptersOf(path)));
  if (second) return tiles(slice(LISTS[name], number));
  return (name === 'pager' ? buttonPager : feed)(LISTS[name], `/${name}/rows`);
}

const link = (select) => ({ select, type: 'url', omit: true });
const PAGE_SPECS = [
  {
    name: 'home',
    fields: { shelf: link('#shelf'), pager: link('#pager'), feed: link('#feed') },
    follow: { shelf: 'book', pager: 'pager', feed: 'feed' },
  },
  { ...linksTo('chapter', 'book'), next: 'auto' },
  linksTo('text', 'chapter'),
  TEXT,
  { ...LIST, name: 'pager', next: { click: '#on' } },
  { ...LIST, name: 'feed', next: { scroll: true } },
];

/** What tells the site's rows apart, in its order. */
export const MARKS = [
  ...books.flatMap(chaptersOf).map((path) => `The text of ${path}`),
  ...[...LISTS.pager, ...LISTS.feed].map(({ title }) => title),
];
export const markOf = (row) => row.text ?? row.title ?? row['feed.title'];

function shuffled(list, seed) {
  let state = seed;
  const random = () => (state = (Math.imul(state, 1664525) + 1013904223) >>> 0);
  return list
    .map((item) => ({ item, key: random() }))
    .sort((a, b) => a.key - b.key)
    .map(({ item }) => item);
}

/** Which fault each address sets off. Lists that have to be replayed get one of every kind. */
function planFor(seed) {
  const deal = (addresses, counts, salt) => {
    const faults = Object.entries(counts).flatMap(([fault, count]) => times(count, () => fault));
    const order = shuffled(addresses, seed * 31 + salt);
    return faults.map((fault, i) => [order[i], fault]);
  };
  const replayed = { stopWorker: 1, closeTabs: 2, killBrowser: 1, drop: 1, cut: 1 };
  return new Map([
    ...deal(batchesOf('pager'), replayed, 1),
    ...deal(batchesOf('feed'), replayed, 2),
    ...deal([...books, '/shelf?page=2', '/shelf?page=3'], { stopWorker: 2, closeTabs: 1, cut: 2, refuse: 1 }, 3),
    ...deal(books.flatMap(chaptersOf), { stopWorker: 4, closeTabs: 2, killBrowser: 1, drop: 4, cut: 3, refuse: 2 }, 4),
  ]);
}

/** A site of three-level lists, a pager with no addresses and a feed, whose requests set off faults once `disturb` is called. */
export async function chaoticSite() {
  let plan = new Map();
  let faults;
  let turn = Promise.resolve();
  const struck = [];
  const site = await serve(async (request) => {
    const address = request.path + request.url.search;
    const fault = plan.get(address);
    const body = content(request);
    if (!plan.delete(address)) return body;
    struck.push(fault);
    if (fault === 'drop') return 'drop';
    if (fault === 'cut') return { body, cutAt: Math.max(body.indexOf('id="'), 0) + 70 };
    if (fault === 'refuse') return { status: 503, body: textPage('Back soon') };
    await (turn = turn.then(faults[fault]));
    return body;
  });
  return {
    origin: site.origin,
    recipe: recipeOf(site.origin, PAGE_SPECS),
    struck,
    /** Resolves once no fault is under way. */
    calm: () => turn,
    disturb(seed, given) {
      [plan, faults] = [planFor(seed), given];
    },
  };
}
