import { emptyLevel } from '../data/store/tally';
import { Monitor } from '../engine/hangs/monitor';
import { eventsOf } from '../engine/crawl/stored-events';
import { createRunContext } from '../engine/visit/run-context';
import { DEFAULT_OPTIONS } from '../model/recipe/options';
import { startKey } from '../model/run/keys';

/** What a visit needs from its run, with the pages kept in memory. */
export function memoryHost(recipe, { options = {}, ...overrides } = {}) {
  const run = {
    options: { ...DEFAULT_OPTIONS, backoffMs: 0, ...options },
    sites: [],
    levels: recipe.pages.map(emptyLevel),
  };
  const tasks = new Map();
  const pages = new Map();
  const logged = [];
  const pagesOf = (key) => pages.get(key) ?? [];

  function store(change) {
    const { task, page, cut, edit } = change;
    logged.push(...eventsOf(change));
    edit?.(run);
    if (!task) return;
    const { key } = task.after;
    tasks.set(key, structuredClone(task.after));
    if (cut) {
      const kept = pagesOf(key).slice(0, cut.page + Math.sign(cut.keep));
      if (cut.keep) kept[cut.page] = { ...kept[cut.page], records: kept[cut.page].records.slice(0, cut.keep) };
      pages.set(key, kept);
    }
    if (page) pages.set(key, Object.assign(pagesOf(key), { [page.index]: structuredClone(page) }));
  }

  return {
    ...createRunContext(run, recipe, {}, (edit) => edit(run), new Monitor((event) => void logged.push(event))),
    signal: new AbortController().signal,
    pace: { slot: async () => {}, noteResponse() {}, noteOverload() {} },
    allow: async () => {},
    hasQueue: () => false,
    vet() {},
    setWaiting() {},
    store,
    async *storedPages({ key }) {
      yield* pagesOf(key);
    },
    ...overrides,
    run,
    logged,
    taskOf: (key = startKey(0)) => tasks.get(key),
    rowsOf: (key = startKey(0)) => pagesOf(key).flatMap(({ records }) => records.flatMap(({ values }) => values ?? [])),
  };
}

export function startTask(url, index = 0, inputs = {}) {
  const position = String(index);
  const site = new URL(url).host;
  return {
    runId: 1,
    key: startKey(index),
    level: 0,
    url,
    inputs,
    position,
    queued: position,
    site,
    pages: 0,
    records: 0,
  };
}
