// Words without a colon that lead up to like values in one line: "Fax <a> Phone <a>". Order does not tell these apart.
import { groupBy, tally } from '../../../core/measures';
import type { Slot } from '../../../model/reading/detected';
import { CONTACT_LINK } from '../places/traits';
import { TEXT, type Item } from './items';

const WORDS = /^\p{L}[\p{L}\p{M} .'’-]{0,24}$/u;
const PREPOSITION = /^[a-z]{1,4}$/;
const MAX_SETS = 20;
// More wordings than a line has room for are values, such as the teams before their scores.
const SPARE_WORDS = 2;
const MOST_LINES = 0.5;

const leadsUpTo = (words?: Item, value?: Item): boolean =>
  Boolean(words && value && !words.label && !value.label && value.text) &&
  /^(?:#text|b|strong|span)$/.test(words!.tag) &&
  ![TEXT, words!.tag].includes(value!.tag) &&
  WORDS.test(words!.text);

/** Gives such words, and the value after them, their `lead`. */
function withLeads(items: Item[]): Item[] {
  const led = [...items];
  for (let i = 0; i < items.length; i++) {
    if (!leadsUpTo(items[i], items[i + 1])) continue;
    const lead = items[i]!.text;
    led[i] = { ...items[i]!, lead, isLead: true };
    led[++i] = { ...items[i]!, lead };
  }
  return led;
}

const valuesIn = (items: Item[]): Item[] => items.filter(({ lead, isLead }) => lead && !isLead);
const wordsOf = (items: Pick<Item, 'lead'>[]): string[] => [...new Set(items.flatMap(({ lead }) => lead ?? []))];

/** The sets of words that these lines show to name different values. */
function rivalsAmong(lines: Item[][], parent: Slot): string[][] {
  const values = lines.map(valuesIn).filter(({ length }) => length);
  const known = wordsOf(parent.children);
  const counts = tally(values.flatMap(wordsOf));
  const longest = Math.max(known.length, ...values.map(({ length }) => length));
  const recurs = ([words, n]: [string, number]): boolean =>
    known.includes(words) || n >= Math.max(2, values.length * MOST_LINES);
  if (counts.size > longest + SPARE_WORDS || ![...counts].some(recurs)) return [];
  const sideBySide = values.flatMap((line) => [...groupBy(line, ({ tag, classes }) => tag + classes.join()).values()]);
  // Nothing but its words tells a fax number from a phone number, also where a row has only one.
  const contacts = lines.flatMap((items) =>
    items.filter(({ lead, element }, i) => lead && items[i - 1]?.tag === TEXT && element.matches(CONTACT_LINK)),
  );
  const knownLinks = parent.children.filter(({ tag, lead }) => tag === 'a' && lead);
  return [...sideBySide, knownLinks.length && contacts.length ? [...knownLinks, ...contacts] : []]
    .map(wordsOf)
    .filter(({ length }) => length > 1);
}

/** The lines with their leads. The parent learns which of these are rivals. */
export function learnLeads(found: Item[][], parent: Slot): Item[][] {
  const lines = found.map(withLeads);
  const sets = [...(parent.rivalLeads ?? []), ...rivalsAmong(lines, parent)];
  if (sets.length) parent.rivalLeads = [...new Map(sets.map((set) => [set.join(), set])).values()].slice(0, MAX_SETS);
  return lines;
}

export const leadsDiffer = (lines: Item[][]): boolean => new Set(lines.map((items) => wordsOf(items).join())).size > 1;

/** Words that come and go fill no column by which they could be known as labels, so they become labels here. */
export function withLeadsAsLabels(lines: Item[][], { rivalLeads, children }: Slot): Item[][] {
  if (!rivalLeads) return lines;
  const vary = leadsDiffer(lines);
  const isLabel = (lead: string): boolean => {
    if (PREPOSITION.test(lead) || !rivalLeads.some((set) => set.includes(lead))) return false;
    const slot = children.find((child) => child.lead === lead);
    if (slot) return slot.label !== undefined;
    return children.length ? children.some((child) => child.lead) : vary;
  };
  return lines.map((items) =>
    items.flatMap((item) =>
      item.lead && isLabel(item.lead) ? (item.isLead ? [] : { ...item, label: item.lead }) : item,
    ),
  );
}

/** A slot keeps its lead while all its values have had it. One value alone shows nothing. */
export function checkLead(slot: Slot, items: Item[], parent: Slot, isNew: boolean): void {
  const isChance = isNew && items.length < 2 && !parent.rivalLeads?.some((set) => set.includes(slot.lead ?? ''));
  if (isChance || items.some(({ lead }) => lead && lead !== slot.lead)) delete slot.lead;
}
