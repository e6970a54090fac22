import { overlap } from '../../../core/measures';
import type { ColumnStyle, Slot } from '../../../model/reading/detected';
import { sortOf } from '../../../model/reading/value-kind';
import { childNodesOf, isElement } from '../../dom/tree';
import { classesOf, isGenerated, isStable } from '../shared/class-names';
import { standsBeside } from '../shared/neighbours';
import { TEXT, type Item } from './items';

/** Whether a slot's class names are from an earlier build of the site, and so say nothing. */
export type IsStale = (slot: Slot) => boolean;

interface Context {
  isStale: IsStale;
  areRivals: (a: string[], b: string[]) => boolean;
  /** Whether a tie goes to the slot that holds bare text, as the item does. The first release took the earlier slot. */
  matchesBareText: boolean;
}

const NO_MATCH = 0;
const STRONG = 4;
const SAME_LABEL = 10;
const TIE_BREAK = 0.25;
const MAX_PARTS = 6;
// Beyond this many pairs, children are matched in one pass.
const MAX_PAIRS = 40_000;

/** The kind of value in an item, or `wordless` if it has no text. Stored as `Slot.sort`. */
const valueKindIn = (item: Item): string => (item.text ? sortOf(item.text) : 'wordless');
const family = (tag: string): string => (/^h[1-6]$/.test(tag) ? 'h' : tag === 'th' ? 'td' : tag);

/** The kinds of element directly inside an item. */
function partsOf({ tag, element }: Item): string[] {
  const parts = new Set<string>();
  for (const child of tag === TEXT ? [] : childNodesOf(element)) {
    if (isElement(child)) parts.add(`${child.localName}.${classesOf(child).find(isStable) ?? ''}`);
    if (parts.size === MAX_PARTS) break;
  }
  return [...parts];
}

/** Class names that stand side by side in some record belong to different fields, however much they share. */
export function rivalsIn(lines: Item[][], style: ColumnStyle): Context['areRivals'] {
  const rowsWith = new Map<string, Set<Item[]>>();
  for (const items of lines) {
    for (const { classes } of items)
      rowsWith.set(classes.join(), (rowsWith.get(classes.join()) ?? new Set<Item[]>()).add(items));
  }
  const areNeighbours = (own: string[], other: string[]): boolean =>
    [...(rowsWith.get(own.join()) ?? [])].some((items) =>
      items.some(({ classes, element }) => classes.join() === own.join() && standsBeside(element, other)),
    );
  const verdicts = new Map<string, boolean>();
  return (a, b) => {
    const pair = `${a.join()} ${b.join()}`;
    let verdict = verdicts.get(pair);
    if (verdict === undefined) {
      verdict = [...(rowsWith.get(a.join()) ?? [])].some((items) => rowsWith.get(b.join())?.has(items));
      if (!verdict && style === 'tidy') verdict = areNeighbours(a, b) || areNeighbours(b, a);
      verdicts.set(pair, verdict);
    }
    return verdict;
  };
}

/** Whether two sets of class names that partly agree are one field in two states. */
function areVariants(item: Item, slot: Slot, sameKind: boolean, context: Context): boolean {
  if (context.areRivals(item.classes, slot.classes)) return false;
  const shared = item.classes.filter((name) => slot.classes.includes(name));
  const isSubset = shared.length === Math.min(item.classes.length, slot.classes.length);
  const others = [...item.classes, ...slot.classes].filter((name) => !shared.includes(name));
  // Names that are only about looks do not make `text-sm price` and `text-sm badge` one field.
  if (!shared.some(isStable)) return !others.some(isStable) && (sameKind || isSubset);
  return isSubset || sameKind || slot.sort !== 'price';
}

function likeness(item: Item, kind: string, slot: Slot, context: Context): number {
  if (item.label && slot.label) return item.label === slot.label ? SAME_LABEL : NO_MATCH;
  const areNamed = item.classes.length > 0 && slot.classes.length > 0;
  const shared = areNamed ? overlap(item.classes, slot.classes) : 0;
  if (item.label !== slot.label && !shared) return NO_MATCH;
  // A title is a link in one record and a span in the next.
  if (family(item.tag) !== family(slot.tag)) return shared === 1 ? 2 : NO_MATCH;
  const sameKind = kind === slot.sort;
  // Between wrappers, what they hold tells more than their own names.
  const content = slot.holds?.length ? overlap(partsOf(item), slot.holds) : 0;
  const leadsAlike = item.target !== undefined && item.target === slot.target;
  const areBareTexts = context.matchesBareText && sameKind && slot.holds?.length === 0 && !partsOf(item).length;
  const labelPenalty = item.label === slot.label ? 0 : 0.4;
  const bonus = Number(sameKind) + Number(leadsAlike) + 2 * content + (areBareTexts ? TIE_BREAK : 0) - labelPenalty;
  if (shared === 1 || (shared && areVariants(item, slot, sameKind, context))) return 1.5 + 3.5 * shared + bonus;
  if (!item.classes.length && !slot.classes.length) return 2 + bonus;
  if (areNamed && context.isStale(slot)) return sameKind ? 1.5 + bonus : [kind, slot.sort].includes('price') ? 0.1 : 1;
  if (/^(?:h|td|img|time)$/.test(family(item.tag))) return 1 + bonus;
  if (context.areRivals(item.classes, slot.classes)) return NO_MATCH;
  const hasSameParts = content === 1 && (slot.holds?.length ?? 0) > 1;
  if (hasSameParts) return 1;
  return areNamed || !sameKind ? NO_MATCH : 0.5;
}

/** What the words before a value say of its slot, where other words have stood before a like value. */
function byLead({ lead, tag }: Item, slot: Slot, { rivalLeads }: Slot): number | undefined {
  if (!lead || !slot.lead || !rivalLeads?.some((set) => set.includes(lead) && set.includes(slot.lead!))) return;
  if (lead !== slot.lead) return NO_MATCH;
  return tag === slot.tag ? SAME_LABEL : undefined;
}

/** The pairing in order with the greatest total likeness: for each item, a slot's index or -1. */
function bestPairing(scores: number[][], slotCount: number): number[] {
  const best = Array.from({ length: scores.length + 1 }, () => new Float64Array(slotCount + 1));
  for (let i = scores.length - 1; i >= 0; i--) {
    for (let j = slotCount - 1; j >= 0; j--) {
      best[i]![j] = Math.max(best[i + 1]![j]!, best[i]![j + 1]!, scores[i]![j]! + best[i + 1]![j + 1]!);
    }
  }
  const pairing = scores.map(() => -1);
  for (let i = 0, j = 0; i < scores.length && j < slotCount;) {
    const score = scores[i]![j]!;
    if (score > 0 && best[i]![j] === score + best[i + 1]![j + 1]!) pairing[i++] = j++;
    else if (best[i]![j] === best[i]![j + 1]) j++;
    else i++;
  }
  return pairing;
}

export function newSlot(item: Item, siblings: Slot[]): Slot {
  const { tag, classes, label, lead, target } = item;
  const name = classes.find((at) => !isGenerated(at)) ?? classes[0];
  const base = label ? `[${label}]` : name ? `${tag}.${name}` : tag;
  const taken = new Set(siblings.map((slot) => slot.id));
  let id = base;
  for (let n = 2; taken.has(id); n++) id = `${base}~${n}`;
  return { id, tag, classes, label, lead, target, sort: valueKindIn(item), holds: partsOf(item), children: [] };
}

/** A value that is plain in one record and linked or emphasised in another. */
function isSameValue(items: Item[], slots: Slot[]): boolean {
  const [item] = items;
  const [slot] = slots;
  if (items.length !== 1 || slots.length !== 1 || !item?.text || !slot || slot.sort === 'wordless') return false;
  const tags = [item.tag, slot.tag];
  return tags.includes(TEXT) || (tags.includes('a') && tags.some((tag) => /^(?:span|b|strong)$/.test(tag)));
}

/** Gives each item its slot among the parent's children, adding slots for those that are new. */
export function align(items: Item[], parent: Slot, context: Context): Slot[] {
  const slots = [...parent.children];
  if (isSameValue(items, slots)) return slots;
  const kinds = items.map(valueKindIn);
  const scoreOf = (i: number, slot: Slot): number =>
    byLead(items[i]!, slot, parent) ?? likeness(items[i]!, kinds[i]!, slot, context);
  const scoresOf = (_: Item, i: number): number[] => slots.map((slot) => scoreOf(i, slot));
  const pairing =
    items.length * slots.length > MAX_PAIRS
      ? items.map((_, i) => (slots[i] && scoreOf(i, slots[i]) ? i : -1))
      : bestPairing(items.map(scoresOf), slots.length);
  const used = new Set(pairing.map((j) => slots[j]));
  let previous: Slot | undefined;
  return items.map((item, i) => {
    // Fields with clear names may come in any order.
    let slot = slots[pairing[i]!] ?? slots.find((other) => !used.has(other) && scoreOf(i, other) >= STRONG);
    if (!slot) {
      slot = newSlot(item, parent.children);
      parent.children.splice(previous ? parent.children.indexOf(previous) + 1 : 0, 0, slot);
    } else if (item.classes.length && context.isStale(slot)) slot.classes = item.classes;
    used.add(slot);
    return (previous = slot);
  });
}
