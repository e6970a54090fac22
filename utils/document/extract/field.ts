import { isAddress } from '../../model/recipe/fields';
import type { FieldSpec } from '../../model/recipe/schema';
import { articleOf } from '../detect/page/article';
import { absolute, addressOf } from '../dom/address';
import { holdsPassword } from '../dom/entries';
import { iconLabelIn } from '../dom/icons';
import { selectInRecord } from '../dom/select';
import { multilineOf, textOf } from '../dom/text';
import { choicesIn, isMarkedForSelection, TICK_BOX } from '../dom/ticks';
import { isElement, isHidden, type RecordElements } from '../dom/tree';
import { htmlOf, markdownOf } from './markup';
import { inGroup } from './picked-group';
import { peerInPlace, peersSelector } from './picked-place';

/** Elements that keep their value in a property or an attribute, not in their text. */
function ownValue(element: Element): string | undefined {
  if (element.localName === 'meta') return element.getAttribute('content') ?? undefined;
  if (element.localName !== 'input' && element.localName !== 'textarea') return undefined;
  const { value } = element as HTMLInputElement;
  // Any other value of a box tells which record or choice it stands for.
  const isFlag =
    element.matches(TICK_BOX) &&
    (value === 'on' || (/^(?:1|true|yes)$/i.test(value) && !isMarkedForSelection(element)));
  return isFlag || holdsPassword(element) ? undefined : value;
}

function machineDate(element: Element): string | undefined {
  const marked = element.matches('[datetime]') ? [element] : element.querySelectorAll('[datetime]');
  return (marked.length === 1 ? marked[0]?.getAttribute('datetime') : element.getAttribute('content')) || undefined;
}

function urlOf(nodes: Node[], field: FieldSpec, from: Element): string | null {
  const address = nodes.filter(isElement).map(addressOf).find(Boolean);
  if (address) return address;
  const first = nodes[0];
  if (!first) return null;
  const text = (isElement(first) && ownValue(first)) || textOf(nodes);
  const standsAlone = isElement(first) ? /^https?:\/\/\S+$/.test(text) : Boolean(text);
  return standsAlone ? absolute(text, from) : field.pattern ? text : null;
}

function valueOf(nodes: Node[], field: FieldSpec, from: Element): string | null {
  const element = nodes.find(isElement);
  if (field.attr) {
    const value = element?.getAttribute(field.attr) ?? null;
    // With a pattern, the address is a part of the attribute, and is made absolute once it is cut out.
    return isAddress(field) && !field.pattern && value ? absolute(value, from) : value;
  }
  switch (field.type) {
    case 'url':
    case 'file':
      return urlOf(nodes, field, from);
    case 'multiline':
      return (element && ownValue(element)) || multilineOf(nodes) || null;
    case 'html':
      return htmlOf(nodes) || null;
    case 'markdown':
      return markdownOf(nodes) || null;
    case 'article':
      return element
        ? articleOf(element.localName === 'html' ? element.ownerDocument : element)
        : textOf(nodes) || null;
    default: {
      const isWholeDate = field.type === 'date' && !field.pattern && !field.clean;
      const date = isWholeDate && element ? machineDate(element) : undefined;
      const text =
        date ??
        (element && field.select ? choicesIn(element) : undefined) ??
        ((element && ownValue(element)) || textOf(nodes));
      return text || (element && field.select && iconLabelIn(element)?.value) || null;
    }
  }
}

/** Leaves out the matches of a selector that are not this record's. */
export type MatchFilter = (nodes: Node[]) => Node[];

/** A field's text, before its pattern and its conversion. `onUnsure` is called if it may be a neighbour's. */
export function readField(
  record: RecordElements,
  field: FieldSpec,
  keep: MatchFilter = (nodes) => nodes,
  onUnsure?: () => void,
): string | string[] | null {
  if (field.type === 'press') return null;
  const read = (nodes: Node[]): string | null => valueOf(nodes, field, record[0]);
  if (field.among && field.select && !field.all) {
    const { element, isUnsure } = peerInPlace(field.among, keep(selectInRecord(record, peersSelector(field.select))));
    if (isUnsure) onUnsure?.();
    return element ? read([element]) : null;
  }
  const found = field.select ? inGroup(keep(selectInRecord(record, field.select)), field) : undefined;
  if (field.all) return (found?.map((node) => read([node])) ?? [read(record)]).filter((value) => value !== null);
  if (!found) return read(record);
  // Pages keep hidden duplicates for other screen sizes and states, so the visible match is preferred.
  const shown = found.length > 1 ? found.find((node) => !isElement(node) || !isHidden(node)) : undefined;
  return found[0] ? read([shown ?? found[0]]) : null;
}
