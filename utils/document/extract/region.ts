import { hash } from '../../core/hash';
import type { Learned, Seen } from '../../model/reading/reading';
import { rowsSelectorOf } from '../../model/recipe/fields';
import type { PageSpec } from '../../model/recipe/schema';
import { detectLists } from '../detect/lists';
import { measureBoxes } from '../detect/lists/boxes';
import type { Fact } from '../detect/page/facts';
import { pairsAmong, type Entry } from '../detect/page/pairs';
import { groupFinder } from '../dom/groups';
import { linkTarget, pictureSource } from '../dom/address';
import { selectRecords } from '../dom/select';
import { multilineOf, textOf } from '../dom/text';
import { drawnElements, isElement, isHidden, type RecordElements } from '../dom/tree';
import { needsDetection } from './detected';
import { addFacts } from './grouped-values';
import type { MatchFilter } from './field';
import { markPresses } from './press-targets';
import { readNamedFields, type FrameMarker, type OneRecord } from './records';

/** The part of a page that a press on a row brought up. */
export interface Region {
  kind: 'dialog' | 'row' | 'pane';
  /** Where selectors are looked for. */
  scope: RecordElements;
  /** The parts of the scope that belong to this row. The rest may be those of other rows. */
  own: Element[];
  /** The elements whose words or pictures the press showed or wrote. */
  fresh: Element[];
}

const elementOf = (node: Node): Node => (node.nodeType === 1 ? node : (node.parentElement ?? node));
const overlaps = (a: Node, b: Node): boolean => a.contains(b) || b.contains(a);

export const isInside = ({ own }: Region, element: Element): boolean => own.some((part) => part.contains(element));

/** Keeps the matches that belong to the row. In the row itself, what the press brought beats what stood there. */
function ownMatches({ kind, scope, own, fresh }: Region): MatchFilter {
  return (nodes) => {
    const isElsewhere = (node: Node): boolean => !scope.some((part) => part.contains(node));
    const ours = nodes.filter((node) => isElsewhere(node) || own.some((part) => overlaps(part, elementOf(node))));
    const brought = kind === 'row' ? ours.filter((node) => fresh.some((one) => overlaps(elementOf(node), one))) : [];
    return brought.length ? brought : ours;
  };
}

export const namedValuesIn = (
  region: Region,
  page: PageSpec,
  markFrame?: FrameMarker,
): ReturnType<typeof readNamedFields> => readNamedFields(region.scope, page, markFrame, ownMatches(region));

/** The elements that the page's fields are read from. */
export function namedElementsIn(region: Region, page: PageSpec): Element[] {
  const keepOwn = ownMatches(region);
  const found: Node[] = [];
  const collect: MatchFilter = (nodes) => {
    const kept = keepOwn(nodes);
    found.push(...kept);
    return kept;
  };
  readNamedFields(region.scope, page, undefined, collect);
  return found.map(elementOf).filter(isElement);
}

/** Without fields: the heading, each labelled value, the rest of the text, and the first link and picture. */
function detectedValuesIn({ kind, scope, own, fresh }: Region): Fact[] {
  const all = own.flatMap((part) => [...drawnElements(part)]).filter((element) => !isHidden(element));
  const shown =
    kind === 'row' && fresh.length ? all.filter((element) => fresh.some((one) => overlaps(element, one))) : all;
  const boxes = measureBoxes(scope[0].ownerDocument);
  const pairs = pairsAmong(shown.flatMap((element) => boxes.get(element) ?? []));
  const heading = shown.find((element) => element.matches('h1, h2, h3, h4, h5, h6, [role=heading]'));
  const title = heading && textOf(heading);
  const controls = shown.filter((element) => element.matches('button, [role=button]')).map((one) => textOf(one));
  const said = new Set([title, ...controls, controls.join(''), controls.join(' ')]);
  for (const [name, value] of pairs)
    for (const line of [name, `${name}:`, value, `${name} ${value}`, `${name}: ${value}`]) said.add(line);
  const before =
    kind === 'row' ? all.filter((element) => !shown.includes(element)).map((element) => textOf(element)) : [];
  const lines = multilineOf(own)
    .split('\n')
    .filter((line) => !said.has(line) && !before.includes(line));
  const entries: Entry[] = [
    ['title', title],
    ...pairs,
    ['text', lines.join('\n')],
    ['link', shown.map((element) => (element.localName === 'a' ? linkTarget(element) : null)).find(Boolean)],
    ['picture', shown.map((element) => (element.localName === 'img' ? pictureSource(element) : null)).find(Boolean)],
  ];
  const groupOf = groupFinder(scope[0].ownerDocument, title ?? '', own);
  const facts: Fact[] = [];
  for (const [label, value, at] of entries) {
    if (!value) continue;
    const group = at ? groupOf(at) : '';
    const same = facts.find((fact) => fact.label === label && fact.group === group);
    if (same) same.value += `, ${value}`;
    else facts.push({ label, group, value, formerName: label });
  }
  return facts;
}

/** The records of a list in a region. Other rows' lists may stand open elsewhere on the page. */
export function recordsInRegion(region: Region | undefined, page: PageSpec): RecordElements[] {
  if (!region) return [];
  const doc = region.scope[0].ownerDocument;
  const rows = rowsSelectorOf(page);
  // A selector for the rows in an expansion may match the expanded row, too.
  const isOurs = ([head]: RecordElements): boolean =>
    isInside(region, head) && !(region.kind === 'row' && region.scope.includes(head));
  if (rows) return selectRecords(doc, rows.select, rows.siblings).filter(isOurs);
  return detectLists(doc).find(({ records }) => records.every(isOurs))?.records ?? [];
}

/** A region as one record. */
export function readRegion(region: Region, page: PageSpec, learned: Learned, markFrame?: FrameMarker): OneRecord {
  const read = namedValuesIn(region, page, markFrame);
  let detected: Seen = {};
  if (needsDetection(page)) {
    const kindOf = (key: string): 'link' | 'picture' | 'text' => (key === 'link' || key === 'picture' ? key : 'text');
    detected = addFacts(region.scope, read, detectedValuesIn(region), { page, learned, kindOf });
  }
  const pressed = markPresses([region.scope], [read], page, learned);
  return { record: { ...read, id: hash(JSON.stringify(read.values)) }, seen: { ...detected, ...pressed } };
}
