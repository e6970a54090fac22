import { messageOf } from '../../core/errors';
import { isDownloadable, isWebAddress, parseUrl } from '../../core/urls';
import { checkInputs, checkPlaceholder } from './check-inputs';
import { ANY_SITE, CONTACT_COLUMNS, SITE_LINK } from './contacts';
import { withoutUserInfo } from './credentials';
import { formatCount } from '../../core/words';
import { MAX_FIELDS } from '../input/limits';
import { quoted } from '../input/table';
import {
  dataFields,
  detectsColumns,
  hasElementRows,
  wantsData,
  fieldsOf,
  readsResponses,
  readsSitemap,
  readsTables,
} from './fields';
import { inputNameOf } from './inputs';
import { compilePattern } from './pattern';
import { SITEMAP_KEYS, type FieldSpec, type PageSpec, type Recipe, type Step } from './schema';
import type { Path, Problem } from './shape-errors';
import { didYouMean } from './spelling';
import { namesIn, parseTemplate, rangeValue, type Part } from './template';

type Problems = Generator<Problem>;

/** In a step, other braces are plain text: `{"a": 1}` can be typed as it is. */
const NAME_LIKE = /^[\p{L}_][\p{L}\d_-]*(?:\.start|\.end)?$/u;

const RESERVED_NAME = 'names that start with _ are kept for the columns that Gleaner adds';

function* checkStart(recipe: Recipe, template: string, path: Path): Problems {
  let parts: Part[];
  try {
    parts = parseTemplate(template);
  } catch (error) {
    return yield { path, cause: messageOf(error) };
  }
  let count = 1;
  for (const part of parts) {
    if ('input' in part) yield* checkPlaceholder(recipe, part.input, path);
    if ('range' in part) count *= part.range.count;
  }
  if (!Number.isSafeInteger(count)) yield { path, cause: 'its ranges give more addresses than can be counted' };
  // An input may stand for a port or for a part of a host name.
  const filled = (input: string): string =>
    parts.map((part) => ('text' in part ? part.text : 'range' in part ? rangeValue(part.range, 0) : input)).join('');
  if (!/^\s*https?:\/\//i.test(template) || !['1', 'a'].map(filled).some(isWebAddress))
    yield {
      path,
      cause: `${quoted(withoutUserInfo(template))} is not an address that starts with http:// or https://`,
    };
}

function* checkStep(recipe: Recipe, step: Step, path: Path): Problems {
  const needs = (key: string, what: string): Problem => ({ path: [...path, key], cause: `missing; ${what}` });
  if (!step.select && ['click', 'type', 'choose', 'hover'].includes(step.do))
    yield needs('select', `a ${step.do} step needs a selector`);
  if (step.text === undefined && step.do === 'type') yield needs('text', 'a type step needs the text to type');
  if (step.text === undefined && step.do === 'choose' && !step.each)
    yield needs('text', 'a choose step needs the text of an option');
  if (step.do === 'wait' && !step.select && step.ms === undefined)
    yield needs('select', 'a wait step needs a selector to wait for, or ms');
  if (step.all && step.do !== 'click') yield { path: [...path, 'all'], cause: 'only a click step takes this' };
  if (step.each && step.do !== 'click' && step.do !== 'choose')
    yield { path: [...path, 'each'], cause: 'only a choose or a click step takes this' };
  if (step.each && step.all) yield { path: [...path, 'each'], cause: 'a step takes "all" or "each", not both' };
  if (step.each && path[0] === 'login') yield { path: [...path, 'each'], cause: 'a login is done only once' };
  for (const key of ['select', 'text'] as const) {
    const names = namesIn(step[key] ?? '').filter(
      (name) => NAME_LIKE.test(name) || recipe.inputs?.[inputNameOf(recipe, name)],
    );
    for (const name of names) yield* checkPlaceholder(recipe, name, [...path, key], key === 'text');
  }
}

function* checkField(name: string, field: FieldSpec, path: Path): Problems {
  if (name.startsWith('_')) yield { path, cause: RESERVED_NAME };
  const rival = field.data && (['select', 'column', 'attr'] as const).find((key) => field[key]);
  if (rival) yield { path: [...path, rival], cause: 'a field with "data" does not take this' };
  if (field.name && field.type !== 'file')
    yield { path: [...path, 'name'], cause: 'only a field of type "file" takes a name; a column is named by its key' };
  for (const [key, type] of [
    ['decimal', 'number'],
    ['dateOrder', 'date'],
  ] as const) {
    if (field[key] && field.type !== type)
      yield { path: [...path, key], cause: `only a field of type "${type}" takes this` };
  }
  try {
    compilePattern(field.pattern ?? '');
  } catch (error) {
    const reason = messageOf(error).split(': ').at(-1)!.toLowerCase();
    yield { path: [...path, 'pattern'], cause: `not a regular expression: ${reason}` };
  }
}

function* checkPresses(page: PageSpec, path: Path): Problems {
  const columns = fieldsOf(page).map(([name]) => name);
  for (const [name, { type }] of fieldsOf(page)) {
    if (type !== 'press') continue;
    const at = [...path, 'fields', name];
    if (!Object.hasOwn(page.follow ?? {}, name))
      yield { path: at, cause: 'a field of type "press" needs an entry in "follow", which says what to read then' };
    if (readsResponses(page.rows))
      yield { path: at, cause: 'rows that are read from a response have nothing to press' };
  }
  for (const [i, { each }] of (page.steps ?? []).entries()) {
    if (!each) continue;
    const at = [...path, 'steps', i, 'each'];
    if (each.startsWith('_')) yield { path: at, cause: RESERVED_NAME };
    if (columns.includes(each)) yield { path: at, cause: `this page has another column named ${quoted(each)}` };
    if (page.warm) yield { path: at, cause: 'a page with "warm" does not take this' };
    columns.push(each);
  }
}

function* checkSitemapPage(page: PageSpec, path: Path): Problems {
  const unsupportedKey = Object.keys(page).find(
    (key) => !['name', 'rows', 'fields', 'order', 'follow', 'naming'].includes(key),
  );
  if (unsupportedKey) yield { path: [...path, unsupportedKey], cause: 'a page that is a sitemap does not take this' };
  if (!page.fields) yield { path: [...path, 'fields'], cause: 'missing; a sitemap needs a field that selects "loc"' };
  for (const [name, { select = 'loc', type }] of fieldsOf(page)) {
    const at = [...path, 'fields', name];
    if (!SITEMAP_KEYS.some((key) => key === select))
      yield { path: at, cause: `an entry of a sitemap has only ${SITEMAP_KEYS.join(', ')}` };
    if (type === 'press') yield { path: at, cause: 'a sitemap has nothing to press' };
  }
}

const TABLES_KEYS = ['name', 'rows', 'steps', 'capture'];

function* checkContactsPage(page: PageSpec, path: Path): Problems {
  const unsupportedKey = Object.keys(page).find(
    (key) => !['name', 'contacts', 'fields', 'order', 'naming'].includes(key),
  );
  if (unsupportedKey) {
    const cause = 'a page with "contacts" does not take this; let a list follow its links to such a page';
    yield { path: [...path, unsupportedKey], cause };
  }
  for (const [name, { type, data, column }] of fieldsOf(page)) {
    const at = [...path, 'fields', name];
    if (Object.hasOwn(CONTACT_COLUMNS, name)) yield { path: at, cause: '"contacts" gives a column of this name' };
    if (type === 'file' || data || column)
      yield { path: at, cause: 'a page with "contacts" takes only fields that select a value' };
  }
}

function* checkPage(recipe: Recipe, page: PageSpec, path: Path): Problems {
  const fields = fieldsOf(page);
  const fieldNames = fields.map(([name]) => name);
  const pageNames = recipe.pages.map(({ name }) => name);
  if (pageNames.indexOf(page.name) !== path[1])
    yield { path: [...path, 'name'], cause: `another page is named ${quoted(page.name)}` };
  const job = (['map', 'warm', 'download'] as const).find((key) => page[key]);
  const unsupportedKey =
    job && Object.keys(page).find((key) => !['name', job, job === 'warm' && 'steps'].includes(key));
  if (unsupportedKey) yield { path: [...path, unsupportedKey], cause: `a page with "${job}" does not take this` };
  if (job && recipe.pages.length > 1) yield { path: [...path, job], cause: 'such a page must be the only one' };
  for (const [i, { page: from, files }] of (page.download ?? []).entries()) {
    const bad = isWebAddress(from) ? files.find((url) => !isDownloadable(url)) : from;
    if (bad) yield { path: [...path, 'download', i], cause: `${quoted(bad)} is not an http or https address` };
  }
  if (fields.length > MAX_FIELDS)
    yield { path: [...path, 'fields'], cause: `the limit is ${formatCount(MAX_FIELDS)} fields` };
  for (const [i, step] of (page.steps ?? []).entries()) yield* checkStep(recipe, step, [...path, 'steps', i]);
  for (const [name, field] of fields) yield* checkField(name, field, [...path, 'fields', name]);
  yield* checkPresses(page, path);
  const extraKey = readsTables(page.rows) && Object.keys(page).find((key) => !TABLES_KEYS.includes(key));
  if (extraKey) yield { path: [...path, extraKey], cause: 'a page whose tables are read whole does not take this' };
  else if (wantsData(page) && page.rows && !hasElementRows(page)) {
    const at = page.withData ? ['withData'] : ['fields', dataFields(page)[0]![0], 'data'];
    yield { path: [...path, ...at], cause: 'rows that are read from a response or a sitemap do not take this' };
  }
  if (page.contacts) yield* checkContactsPage(page, path);
  if (readsSitemap(page.rows)) yield* checkSitemapPage(page, path);
  if (typeof page.next === 'object' && 'param' in page.next && page.next.step === 0)
    yield { path: [...path, 'next', 'step'], cause: 'must not be 0' };
  for (const [name, target] of Object.entries(page.follow ?? {})) {
    const at = [...path, 'follow', name];
    // Detected columns get their names only once a page is read.
    if (name !== SITE_LINK && !fieldNames.includes(name) && !detectsColumns(page))
      yield { path: at, cause: `this page has no field ${quoted(name)}${didYouMean(name, fieldNames)}` };
    if (!pageNames.includes(target))
      yield { path: at, cause: `no page is named ${quoted(target)}${didYouMean(target, pageNames)}` };
  }
}

function isSite(entry: string): boolean {
  const url = parseUrl(entry.includes('://') ? entry : `http://${entry}`);
  return Boolean(url && isWebAddress(url.href) && /^[\w.-]+$|^\[/.test(url.hostname) && url.href === `${url.origin}/`);
}

/** What is wrong with a recipe that has the right shape. */
export function* checkMeaning(recipe: Recipe, today?: string): Problems {
  yield* checkInputs(recipe, today);
  for (const [i, template] of recipe.start.entries()) yield* checkStart(recipe, template, ['start', i]);
  for (const [name, group] of Object.entries(recipe.groups ?? {})) {
    for (const [i, template] of group.entries()) yield* checkStart(recipe, template, ['groups', name, i]);
  }
  for (const [i, entry] of (recipe.allow ?? []).entries()) {
    const cause = `${quoted(entry)} is not a site; give a host such as example.com, with no path or wildcard, or "*" for any site`;
    if (entry !== ANY_SITE && !isSite(entry)) yield { path: ['allow', i], cause };
    if (entry === ANY_SITE && recipe.pages[0]?.map)
      yield { path: ['allow', i], cause: 'a map of every site would have no end' };
  }
  const { login } = recipe;
  if (login && !isWebAddress(login.url))
    yield { path: ['login', 'url'], cause: `${quoted(login.url)} is not an http or https address` };
  for (const [i, step] of (login?.steps ?? []).entries()) yield* checkStep(recipe, step, ['login', 'steps', i]);
  for (const [i, page] of recipe.pages.entries()) yield* checkPage(recipe, page, ['pages', i]);
}
