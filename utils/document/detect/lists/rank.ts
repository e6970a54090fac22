import type { Box, Boxes } from './boxes';
import { candidatesOf } from './candidates';
import { factsOf, type Facts } from './facts';
import { headsIn, recordsFrom } from './members';
import { openingPost } from './opening-post';
import { cachedProfiler, type Profiler } from './profile';
import { areNamedAsPosts, isThread, judge, type ListScore } from './signals';

export interface Ranked extends ListScore {
  facts: Facts;
  /** Every element of every record, to the record's index. */
  owners: Map<Element, number>;
}

// Lists are compared in pairs, so only the strongest take part.
const MAX_COMPARED_LISTS = 40;
const MIN_POST_PARTS = 4;
const DEMOTION = 0.8;
const MAX_PARTS = 4;

function ownerOf(box: Box | null | undefined, list: Ranked): number | undefined {
  for (let at = box; at; at = at.parent) if (list.owners.has(at.element)) return list.owners.get(at.element);
}

/** For each record of `inner`, the record of `outer` that holds it, if any. */
export const holders = (inner: Ranked, outer: Ranked, pageBoxes: Boxes): (number | undefined)[] =>
  inner.facts.candidate.records.map(([head]) => ownerOf(pageBoxes.get(head), outer));

/** Grid rows and groups are not records: they are little more than the records inside them. */
function isGrouping(outer: Ranked, inner: Ranked, pageBoxes: Boxes): boolean {
  const groups = outer.facts;
  const items = inner.facts;
  if (items.count <= groups.count || items.text < groups.text * 0.7 || groups.candidate.headed) return false;
  const isWhole =
    items.pieces + items.pictured >= 2 ||
    (items.linked > 0.9 && groups.linkText > 0.7 && items.count > groups.count * 3);
  if (!(isWhole || (items.pictured > 0.9 && !groups.text)) || items.isLabelled || items.isFields) return false;
  const held = holders(inner, outer, pageBoxes);
  if (held.filter((index) => index !== undefined).length < held.length * 0.7) return false;
  // The parts of a record may look like records too, but unlike records they do not each have a link or a picture.
  return items.linked >= groups.linked * 0.85 && items.pictured >= groups.pictured * 0.7;
}

/** Paragraphs, bullets and quotations that someone wrote in a post are not the page's list. */
function isWrittenIn(inner: Ranked, outer: Ranked, pageBoxes: Boxes): boolean {
  const { pattern, headed } = inner.facts.candidate;
  if (!isThread(outer.facts) || pattern.innerClasses.length > 2 || inner.facts.dated > 0.8) return false;
  if (headed && outer.facts.count < 3) return false;
  return holders(inner, outer, pageBoxes).every((index) => index !== undefined);
}

/** Each record of `outer` holds as many of these as the next, and only one of them has its title or its date. */
function arePartsOf(inner: Ranked, outer: Ranked, pageBoxes: Boxes): boolean {
  const parts = inner.facts.count / outer.facts.count;
  if (outer.facts.count < 3 || !Number.isInteger(parts) || parts < 2 || parts > MAX_PARTS) return false;
  const isInOnePart = (trait: 'titled' | 'dated'): boolean =>
    outer.facts[trait] === 1 && Math.round(inner.facts[trait] * inner.facts.count) === outer.facts.count;
  if (!isInOnePart('titled') && !isInOnePart('dated')) return false;
  return holders(inner, outer, pageBoxes).every((index, i) => index === Math.floor(i / parts));
}

/** The list with its opening post, if it is a thread that has one elsewhere. */
function withOpeningPost(facts: Facts, pageBoxes: Boxes, profiler: Profiler): Facts {
  const { candidate, dated, linkText } = facts;
  const { tail, width, innerClasses } = candidate.pattern;
  const isDated = dated >= 0.8;
  if (!isDated && !areNamedAsPosts(facts)) return facts;
  if (linkText > 0.5 || tail || width || innerClasses.length < MIN_POST_PARTS) return facts;
  const heads = headsIn(candidate.container.element, candidate.pattern, profiler);
  const post = heads[0] && openingPost(heads[0], candidate.pattern, profiler);
  const box = post && pageBoxes.get(post);
  if (!box || (isDated && !box.dates)) return facts;
  const pattern = { ...candidate.pattern, opening: true };
  const records = recordsFrom(heads, pattern, profiler);
  return factsOf({ ...candidate, pattern, records }, pageBoxes, profiler);
}

export function rankedLists(pageBoxes: Boxes, keep: (facts: Facts) => boolean = () => true): Ranked[] {
  const profiler = cachedProfiler();
  const lists = candidatesOf(pageBoxes, profiler)
    .map((candidate) => factsOf(candidate, pageBoxes, profiler))
    .filter(keep)
    .map((facts) => ({ facts, ...judge(facts) }))
    .sort((a, b) => b.score - a.score)
    .slice(0, MAX_COMPARED_LISTS)
    .map(({ facts }) => withOpeningPost(facts, pageBoxes, profiler))
    .map((facts) => ({
      facts,
      ...judge(facts),
      owners: new Map(facts.candidate.records.flatMap((record, i) => record.map((at) => [at, i] as const))),
    }));
  const contained = new Set<Ranked>();
  for (const inner of lists) {
    const outer = lists.find(
      (list) => list !== inner && (isWrittenIn(inner, list, pageBoxes) || arePartsOf(inner, list, pageBoxes)),
    );
    if (!outer) continue;
    inner.score = Math.min(inner.score, outer.score * DEMOTION);
    inner.signals.push('inside other records');
    contained.add(inner);
  }
  for (const outer of lists.toSorted((a, b) => b.facts.count - a.facts.count)) {
    const inner = lists.find((list) => list !== outer && !contained.has(list) && isGrouping(outer, list, pageBoxes));
    if (!inner) continue;
    outer.score = Math.min(outer.score, inner.score * DEMOTION);
    outer.signals.push('groups other records');
  }
  return lists.sort((a, b) => b.score - a.score);
}
