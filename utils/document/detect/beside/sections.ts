// Rows that look alike, divided by the headings between them: a search's results, and what is offered after them.
import { mayNameGroup, saysNothingFound, saysSuggestions } from '../../../model/reading/notice-phrases';
import { claimIn } from '../../../model/reading/total-phrases';
import { textOf } from '../../dom/text';
import { isHidden, lineage, precedes, type RecordElements } from '../../dom/tree';
import { classesOf } from '../shared/class-names';
import { HEADING, linesBeside, type Line } from './lines';
import { searchWordsIn } from '../../../core/search-words';

interface Section {
  /** Null for the first. */
  heading: Element | null;
  records: RecordElements[];
}

/** Rows that a site offers in place of results, or after them. */
export interface Suggestions {
  heading: string;
  /** The site says that the search found nothing. */
  areAll: boolean;
}

export interface Results {
  records: RecordElements[];
  suggestions?: Suggestions;
}

// Suggestions come with few results, and longer lists must not be slowed.
const MAX_ROWS = 500;
const MAX_LINE_LENGTH = 160;
// In characters of text. A heading further from the rows after it belongs to something between them.
const HEADING_DISTANCE = 100;
const SEARCH_BOX = 'input[type=search], input[type=text], input:not([type])';
const NAMED_SEARCH_BOX = 'input[type=search], input[name=q], [role=search] input[type=text]';
// A search for "lamps" also finds a lamp.
const STEM_LENGTH = 4;
const PROMOTED = /featured|sponsored|pinned|sticky|highlights/i;
const ASIDE = 'aside, nav, footer, dialog, [role=complementary], [role=dialog], [class*=carousel i], [class*=slider i]';

/** An element's tag and classes, and those of its first descendants. */
function buildOf(element: Element): string {
  const parts: Element[] = [];
  for (let at: Element | null = element; at && parts.length < 3; at = at.firstElementChild) parts.push(at);
  const header = element.closest('table')?.tHead?.textContent.replace(/\s/g, '') ?? '';
  return `${parts.map((part) => [part.localName, ...classesOf(part).toSorted()].join('.')).join('>')} ${header}`;
}

/** The elements outside a list that are built like its rows. Rows without a class or a header look like too much. */
function lookAlikesOf(records: RecordElements[]): RecordElements[] {
  const [first] = records[0] ?? [];
  if (!first || records.some((record) => record.length > 1)) return [];
  const build = buildOf(first);
  if (!/\.|\s./.test(build)) return [];
  const taken = new Set(records.flatMap(([head]) => [...lineage(head)]));
  const heads = new Set(records.flat());
  const [name] = classesOf(first).filter((one) => first.classList.contains(one));
  const doc = first.ownerDocument;
  const isNested = (element: Element): boolean => [...lineage(element)].some((at) => heads.has(at));
  const isAlike = (element: Element): boolean =>
    !taken.has(element) && element.childElementCount === first.childElementCount && buildOf(element) === build;
  return [...(name ? doc.getElementsByClassName(name) : doc.getElementsByTagName(first.localName))]
    .filter((element) => isAlike(element) && !isNested(element) && !element.closest(ASIDE) && !isHidden(element))
    .map((element) => [element]);
}

/** A line of plain text between a search's rows that announces suggestions, though it is not marked up as a heading. */
function dividersAmong(sorted: RecordElements[], parts: Set<Element>): Element[] {
  const isDivider = (element: Element): boolean =>
    !parts.has(element) &&
    element.textContent.trim().length <= MAX_LINE_LENGTH &&
    !element.matches(HEADING) &&
    !element.querySelector(`a, img, ${HEADING}`) &&
    saysSuggestions(textOf(element));
  if (!showsSearch(sorted[0]![0].ownerDocument)) return [];
  return sorted.slice(1).flatMap(([head], i) => {
    const before = head.previousElementSibling ?? head.parentElement?.previousElementSibling;
    return before && !before.contains(sorted[i]![0]) && isDivider(before) ? before : [];
  });
}

function sectionsOf(records: RecordElements[]): Section[] {
  const sorted = records.toSorted(([a], [b]) => (precedes(a, b) ? -1 : 1));
  const parts = new Set(records.flat());
  const isBetween = (heading: Element): boolean =>
    precedes(sorted[0]![0], heading) && ![...lineage(heading)].some((at) => parts.has(at)) && !isHidden(heading);
  const headings = [...sorted[0]![0].ownerDocument.querySelectorAll(HEADING), ...dividersAmong(sorted, parts)]
    .filter(isBetween)
    .sort((a, b) => (precedes(a, b) ? -1 : 1));
  const sections: Section[] = [{ heading: null, records: [] }];
  for (const record of sorted) {
    let heading: Element | undefined;
    while (headings[0] && precedes(headings[0], record[0])) heading = headings.shift();
    if (heading) sections.push({ heading, records: [] });
    sections.at(-1)!.records.push(record);
  }
  return sections;
}

const statementsAbove = ([head]: RecordElements): Line[] =>
  linesBeside(head, 'above').filter(({ text }) => text.length <= MAX_LINE_LENGTH);

const arePeers = (one: Element | null | undefined, other: Element): boolean =>
  one?.localName === other.localName && one.className === other.className;

const showsSearch = (doc: Document): boolean =>
  searchWordsIn(doc.baseURI) !== undefined ||
  [...doc.querySelectorAll<HTMLInputElement>(SEARCH_BOX)].some(({ value }) => value.trim());

/** The heading between "No results" and the rows. A page may also have a section for each kind of result. */
function headingAfterNothing(above: Line[], doc: Document): string | undefined {
  const at = above.findIndex(({ text, isControl }) => !isControl && saysNothingFound(text));
  const between = above.slice(0, Math.max(at, 0));
  if (at < 0 || between.some(({ text }) => claimIn(text)?.total)) return undefined;
  const offer = [...between, above[at]].find((line) => line && !line.isControl && saysSuggestions(line.text));
  if (offer) return offer.text;
  const { heading, text } = between.find((line) => line.heading) ?? {};
  const overNothing = above.slice(at + 1).find((line) => line.heading)?.heading;
  // The page's own heading may stand under an empty search box.
  const isBreak = heading && heading.localName !== 'h1' && !arePeers(overNothing, heading);
  return isBreak && showsSearch(doc) ? text : undefined;
}

/** `above` are the lines over the first section. */
function isOffered({ heading, records: [first] }: Section, above: Line[]): boolean {
  if (!heading || !saysSuggestions(textOf(heading))) return false;
  const isPeer = arePeers(above.find((line) => line.heading)?.heading, heading);
  if (isPeer && mayNameGroup(textOf(heading)) && !showsSearch(heading.ownerDocument)) return false;
  const isOfHeading = (line: Line): boolean => line.heading === heading || heading.contains(line.element);
  return linesBeside(first![0], 'above').some((line) => isOfHeading(line) && line.distance <= HEADING_DISTANCE);
}

/** How many of the sections the page counts as its results. */
function countedSections(sections: Section[], above: Line[]): number | undefined {
  const claims = above.map(({ text }) => claimIn(text));
  const ownHeading = above.find(({ heading }) => heading)?.heading;
  let rows = 0;
  for (const [i, { records }] of sections.entries()) {
    rows += records.length;
    const next = sections[i + 1];
    const count = claims.find((claim) => claim?.total === rows);
    const isCounted = count || claims.some((claim) => claim?.shown.includes(rows));
    if (isCounted && (!next || isOffered(next, above))) return i + 1;
    if (!count || !next?.heading) continue;
    // "Open (3)" above "Closed" counts a group.
    const isOfGroup = arePeers(ownHeading, next.heading) && (Boolean(count.noun) || /\d/.test(textOf(next.heading)));
    if (!isOfGroup) return i + 1;
  }
  return undefined;
}

/**
 * A list without the suggestions in it. A `detected` list may itself be the suggestions, so rows like its own are
 * looked at too, and a heading's words are enough. What a recipe selects is only cut by the page's own count.
 */
export function resultsAmong(records: RecordElements[], how: 'detected' | 'selected'): Results {
  if (!records.length || records.length > MAX_ROWS) return { records };
  const sections = sectionsOf(how === 'detected' ? [...records, ...lookAlikesOf(records)] : records);
  const above = statementsAbove(sections[0]!.records[0]!);
  const afterNothing = headingAfterNothing(above, records[0]![0].ownerDocument);
  if (afterNothing) return { records: [], suggestions: { heading: afterNothing, areAll: true } };
  if (sections.length === 1) return { records };
  const counted = countedSections(sections, above);
  const own = new Set(records);
  // Without a count, suggestions are only cut from the end of a list that begins before them.
  const beginsFirst = sections[0]!.records.some((record) => own.has(record));
  const endsWithOffers =
    how === 'detected' && beginsFirst && sections.slice(1).every((section) => isOffered(section, above));
  const kept = counted ?? (endsWithOffers ? 1 : sections.length);
  const dropped = new Set(sections.slice(kept).flatMap((section) => section.records));
  if (!records.some((record) => dropped.has(record))) return { records };
  const rest = records.filter((record) => !dropped.has(record));
  const suggestions = { heading: textOf(sections[kept]!.heading!), areAll: false };
  return { records: rest.length ? rest : sections.slice(0, kept).flatMap((section) => section.records), suggestions };
}

/** The heading of rows that are built like a list's own, and that are neither in it nor offered beside it. */
export function unreadSection(records: RecordElements[]): string | undefined {
  const others = records.length > MAX_ROWS ? [] : lookAlikesOf(records);
  if (others.length < 2) return undefined;
  const own = new Set(records);
  return sectionsOf([...records, ...others])
    .filter((section) => section.records.length > 1 && !section.records.some((record) => own.has(record)))
    .map(({ heading, records: [first] }) => heading ?? statementsAbove(first!).find((line) => line.heading)?.heading)
    .map((heading) => (heading ? textOf(heading) : ''))
    .find((text) => text && !saysSuggestions(text) && !PROMOTED.test(text));
}

/**
 * The heading of a search's rows, if it announces suggestions and no row mentions what was searched for. The rows stay,
 * since a search for a postcode may rightly give "Nearby stores".
 */
export function offerHeading(records: RecordElements[], above: Line[]): string | undefined {
  const line = above.find(({ heading }) => heading);
  if (!line || line.distance > HEADING_DISTANCE || records.length > MAX_ROWS) return undefined;
  if (!saysSuggestions(line.text)) return undefined;
  const doc = line.element.ownerDocument;
  const searched = searchWordsIn(doc.baseURI) ?? doc.querySelector<HTMLInputElement>(NAMED_SEARCH_BOX)?.value ?? '';
  const stems = (searched.toLowerCase().match(/[\p{L}\p{N}]+/gu) ?? []).map((word) => word.slice(0, STEM_LENGTH));
  const shown = [line.text, ...records.flat().map((part) => part.textContent)].join(' ').toLowerCase();
  return stems.length && !stems.some((stem) => shown.includes(stem)) ? line.text : undefined;
}
