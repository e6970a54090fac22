import { pageAddress, withoutFragment } from '../../core/urls';
import { siteLinks } from '../../model/contacts/site-links';
import { SITE_LINK } from '../../model/recipe/contacts';
import { fieldsOf, storedKeyOf, fileFields } from '../../model/recipe/fields';
import { levelNamed, levelsBelow } from '../../model/recipe/levels';
import type { PageSpec, Recipe } from '../../model/recipe/schema';
import { stepInputs } from '../../model/recipe/starts';
import { fileKey, linkKey, positionBelow } from '../../model/run/keys';
import { TO_PRESS } from '../../model/run/press';
import type { StoredPage, StoredRecord, Task, TaskBase, Value } from '../../model/run/types';
import type { LevelState } from './level';
import { pressedFileKey, pressKey, rowPress, type BatchPlace } from './press-tasks';
import type { RawRecord } from '../../model/reading/reading';

const addressesIn = (value: Value | undefined): string[] =>
  [value].flat().filter((one): one is string => typeof one === 'string' && one !== '' && one !== TO_PRESS);

const MAX_ABOUT_LENGTH = 200;

/** What a row says, to recognise its page by. */
function wordsOf({ values = {} }: StoredRecord, read?: RawRecord): string {
  const texts = Object.values(values).filter((value) => typeof value === 'string' && !/^(?:https?|data):/.test(value));
  return (read?.gist ?? texts.join(' ')).slice(0, MAX_ABOUT_LENGTH);
}

export function taskBelow(
  { runId, inputs, site }: Task,
  own: Pick<Task, 'key' | 'level' | 'url' | 'position'>,
): TaskBase {
  return { runId, inputs, site, ...own, queued: own.position, pages: 0, records: 0 };
}

/** Whether records link to one page with a fragment each. A mere anchor is usually also linked to without one. */
function differInFragments(addresses: string[]): boolean {
  const byPage = Map.groupBy(new Set(addresses), pageAddress);
  return [...byPage].some(([page, links]) => links.length > 1 && !links.includes(page));
}

/** Each record's link to its firm, from among all its link columns. */
function firmLinks(spec: PageSpec, { url, records }: StoredPage, { learned }: LevelState): (string | undefined)[] {
  const named = fieldsOf(spec).flatMap(([name, { type }]) => (type === 'url' ? name : []));
  const keys = [...named, ...learned.columns.filter(({ kind }) => kind === 'link').map(storedKeyOf)];
  return siteLinks(
    records.map(({ values }) => keys.map((key) => addressesIn(values?.[key])[0])),
    url,
  );
}

/** Gives the tasks that a page's records lead to, and notes their keys in the records. */
export function linkRecords(
  recipe: Recipe,
  task: Task,
  page: StoredPage,
  state: LevelState,
  place: BatchPlace,
  unfollowed?: string,
): Task[] {
  const spec = recipe.pages[task.level]!;
  const tasks: Task[] = [];
  const position = (record: number): string => positionBelow(task.position, page.index, record, tasks.length);

  for (const [field, name] of Object.entries(spec.follow ?? {})) {
    if (field === unfollowed) continue;
    const level = levelNamed(recipe, name);
    const isCircular = levelsBelow(recipe, level).includes(level);
    const firstLinks = page.records.flatMap(({ values }) => addressesIn(values?.[field]).slice(0, 1));
    if (!isCircular && differInFragments(firstLinks)) state.observe({ source: 'links', keepsFragments: true });
    const addressOf = state.learned.keepsFragments && !isCircular ? String : pageAddress;
    // One address gives different pages if steps down there type different inputs.
    const typed = [level, ...levelsBelow(recipe, level)].flatMap((below) => stepInputs(recipe.pages[below]!));
    const variant = typed.map((input) => task.inputs[input]).join('\n');
    const chosen = field === SITE_LINK ? firmLinks(spec, page, state) : [];
    page.records.forEach((record, index) => {
      const about = recipe.pages[level]?.rows ? undefined : wordsOf(record, place.records[index]);
      const keys = [
        ...new Set(addressesIn(chosen[index] ?? record.values?.[field]).map((link) => addressOf(link))),
      ].map((url) => {
        const key = linkKey(level, url + variant);
        tasks.push({ ...taskBelow(task, { key, level, url, position: position(index) }), about });
        return key;
      });
      const { id, values = {} } = record;
      for (const match of [values[field]]
        .flat()
        .filter((value) => value === TO_PRESS)
        .keys()) {
        const via = rowPress(task, place, index, { id, field, match }, values);
        const key = pressKey(level, via);
        tasks.push({ ...taskBelow(task, { key, level, url: page.url, position: position(index) }), via });
        keys.push(key);
      }
      if (keys.length) (record.links ??= {})[field] = keys;
    });
  }

  for (const field of fileFields(spec)) {
    // A column that the user has unticked is no reason to press anything.
    const isOmitted = fieldsOf(spec).some(([name, { omit }]) => name === field && omit);
    page.records.forEach((record, index) => {
      const { id, values = {} } = record;
      const sources = isOmitted
        ? addressesIn(values[field])
        : [values[field]].flat().filter((one): one is string => typeof one === 'string' && one !== '');
      let presses = 0;
      const keys = sources.map((address) => {
        if (address === TO_PRESS) {
          const via = rowPress(task, place, index, { id, field, match: presses++ }, values);
          const key = pressedFileKey(task, via, place.twins?.[index] ?? true);
          const own = { key, level: task.level, url: page.url, position: position(index) };
          tasks.push({ ...taskBelow(task, own), file: { referer: page.url, field }, via });
          return key;
        }
        const url = address.startsWith('data:') ? address : withoutFragment(address);
        const own = { key: fileKey(url), level: task.level, url, position: position(index) };
        tasks.push({ ...taskBelow(task, own), file: { referer: page.url, field } });
        return own.key;
      });
      if (!keys.length) return;
      (record.files ??= {})[field] = keys;
      // The value is the file's path, which is given out with the rows. An inline picture need not be stored twice.
      record.values![field] = Array.isArray(record.values![field]) ? keys : keys[0]!;
    });
  }
  return tasks;
}
