// Finds the draft that belongs to the list on a page.
import { pageAddress, parseUrl, siteOf } from '../../core/urls';
import { DETECTING } from '../../model/messages/detection';
import type { Preview } from '../../model/messages/preview';
import { isFilled } from '../../model/recipe/fields';
import { pageAt } from '../../model/recipe/levels';
import type { FieldSpec, PageSpec } from '../../model/recipe/schema';
import { literal } from '../../model/recipe/template';
import { byRecency, isEdited, type Draft } from './drafts';

// Each try reads the page.
const MAX_TRIED = 4;
const MIN_SHARED = 0.5;

const AT = ' at ';

/** A selector that counts cells reads whichever column stands there, so the mark tells it too. */
const markOf = ([key, { select = '' }]: [string, FieldSpec]): string =>
  select.includes(':nth-') ? `${key}${AT}${select}` : key;

const keyIn = (mark: string): string | undefined => mark.split(AT)[0];
const placeIn = (mark: string): string | undefined => mark.split(AT)[1];

const isDisplaced = (mark: string, here: string[]): boolean =>
  placeIn(mark) !== undefined && !here.includes(mark) && here.some((other) => placeIn(other) === placeIn(mark));

/** Detected columns are known by their place and their header. A recipe that detects none has only its own. */
export function columnMarks({ fields, columns, rows }: Preview): string[] {
  const detected = Object.entries(fields).map(markOf);
  return detected.length
    ? detected
    : columns.flatMap(({ name }, i) => (rows.some((row) => isFilled(row[i])) ? name : []));
}

/** The same for a list's pages and filters. A route may stand after the `#`. */
function listPath(address: string): string {
  const { pathname = '', hash = '' } = parseUrl(address) ?? {};
  const route = /^#!?(\/[^?]*)/.exec(hash)?.[1] ?? '';
  return (pathname + route).replace(/(?:[/_-](?:page|p)?[/_-]?\d+|\/index)?(?:\.\w+)?\/?$/, '');
}

/** The list that a draft's edits were made for, if that is not the one at `url`. */
export function otherHomeOf(draft: Draft, url: string): Draft['home'] {
  const { home, startsHere } = draft;
  return home && startsHere && isEdited(draft) && listPath(home.url) !== listPath(url) ? home : undefined;
}

/** A picked Next is missing only from the last page of its own list. Elsewhere it tells another list. */
function lacksPickedNext({ next }: PageSpec, { control }: Preview, url: string, seenAt = url): boolean {
  return typeof next === 'object' && 'click' in next && !control && listPath(url) !== listPath(seenAt);
}

async function fits(draft: Draft, url: string, look: (page: PageSpec) => Promise<Preview>): Promise<boolean> {
  const known = draft.seen?.columns ?? [];
  const page = pageAt(draft.recipe, 0);
  // Any page can be read as one row, so that must also be how it is read unasked.
  if (!known.length || (!page.rows && (await look(DETECTING)).isList)) return false;
  const preview = await look(page);
  if (lacksPickedNext(page, preview, url, draft.seen?.url)) return false;
  const here = columnMarks(preview);
  if (page.rows && page.fields && known.some((mark) => isDisplaced(mark, here))) return false;
  const knownKeys = new Set(known.map(keyIn));
  const shared = here.filter((mark) => knownKeys.has(keyIn(mark))).length;
  // The details of two products may have little in common, whereas a list keeps its columns.
  const wanted = (page.rows ? Math.max : Math.min)(known.length, here.length);
  return shared > wanted * MIN_SHARED;
}

/** The id of the draft for a page, if it has one. `current` is that of the page that the tab showed before. */
export async function draftFor(
  drafts: Record<string, Draft>,
  { id: currentId, isRecording, isPrivate = false }: { id?: string; isRecording?: boolean; isPrivate?: boolean },
  url: string,
  look: (page: PageSpec) => Promise<Preview>,
): Promise<string | undefined> {
  const current = drafts[currentId ?? ''];
  const isArriving = current?.visit && !current.visit.url;
  const ofSite = byRecency(drafts).filter(
    ([, draft]) => draft.site === siteOf(url) && Boolean(draft.isPrivate) === isPrivate,
  );
  if (isArriving || (current && isRecording)) return currentId;
  // A saved recipe that was opened may be held up by a login before it reaches its start.
  // One that was kept on disk without its addresses is known by its start.
  function startsAtUrl({ visit, seen, recipe, startsHere }: Draft): boolean {
    const start = visit?.start ?? (seen ? undefined : recipe.start[0]);
    return !startsHere && start !== undefined && pageAddress(start) === pageAddress(url);
  }
  // A recorded search is found again at both of its ends.
  const isEndOfSteps = ({ isRecorded, ledTo, recipe }: Draft): boolean =>
    Boolean(isRecorded) && (ledTo?.url === url || recipe.start[0] === literal(url));
  const [sameAddress] =
    ofSite.find(([, draft]) => draft.seen?.url === url || startsAtUrl(draft) || isEndOfSteps(draft)) ?? [];
  if (sameAddress) return sameAddress;
  // A list with a draft of its own takes over no other's.
  const hasOwn = ofSite.some(([, { home }]) => home && listPath(home.url) === listPath(url));
  const candidates = hasOwn ? ofSite.filter(([, draft]) => !otherHomeOf(draft, url)) : ofSite;
  for (const [id, draft] of candidates.slice(0, MAX_TRIED)) {
    if (await fits(draft, url, look).catch(() => false)) return id;
  }
  return undefined;
}
