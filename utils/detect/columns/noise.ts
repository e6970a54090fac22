import { lineage } from '../../dom/tree';
import type { ColumnMemory } from '../types';
import { valuesOf, type Field } from './field-values';

const CONNECTIVE =
  /^[\s|·•,;:(–—-]*(?:(?:posted|written|published|submitted|sold|started|updated) )?(?:in|by|on|at|from|to|of|for|and|via|von|am|um|par|le|de|por|en)?[\s|·•,;:)»–—-]*$/i;
const ACTION =
  /^(?:add to \w+(?: list)?|buy(?: now)?|(?:read|learn|see|show|view) (?:more|details|product)|more(?: info)?|details|view|quick (?:view|look|shop)|continue reading|apply(?: now)?|compare|share|reply|quote|report|save|like|top)[\s.…»›>→]*$/i;
// With fewer records, equal values are chance.
const FEWEST_TO_TELL = 3;

const isButton = (element: Element): boolean =>
  [...lineage(element)].slice(0, 3).some((at) => at.matches('button, [role=button], a.btn, a.button'));

/** The one value of a column that says nothing about any record: a button's label or a connecting word. */
function fixedWords(field: Field, rowCount: number): string | undefined {
  const [first, ...rest] = field.cells.values();
  if (!first || field.kind !== 'text' || field.given || rest.some((cell) => cell.value !== first.value)) return;
  const { value, element } = first;
  if ((field.isLoose && CONNECTIVE.test(value)) || /^[|·•:»›]$/.test(value)) return value;
  if (ACTION.test(value) && (isButton(element) || element.closest('a, label'))) return value;
  const isEverywhere = field.cells.size === rowCount && rowCount >= FEWEST_TO_TELL;
  return isEverywhere && (isButton(element) || element.localName === 'th') && !/\d/.test(value) ? value : undefined;
}

const isCopyOf = (field: Field, other: Field): boolean =>
  field.kind === other.kind && [...field.cells].every(([row, cell]) => other.cells.get(row)?.value === cell.value);

/**
 * The fields worth a column. What is left out is noted with its reason, and becomes a column on the first page
 * where that reason no longer holds.
 */
export function withoutNoise(
  fields: Field[],
  known: Set<string>,
  rowCount: number,
  omitted: ColumnMemory['omitted'],
): Field[] {
  const kept = fields.filter((field) => known.has(field.key));
  // Of two equal links, the one with words is the better named.
  const hasWords = (field: Field): number => Number(fields.some((other) => other.key === field.owner));
  const fresh = fields.filter((field) => !known.has(field.key));
  for (const field of fresh.sort((a, b) => b.cells.size - a.cells.size || hasWords(b) - hasWords(a))) {
    const before = omitted[field.key];
    const values = valuesOf(field);
    const words =
      typeof before === 'string'
        ? values.every((value) => value === before)
          ? before
          : undefined
        : fixedWords(field, rowCount);
    const mayBeCopy =
      field.kind === 'text'
        ? !field.given &&
          (before === null || values.length >= FEWEST_TO_TELL || values.every((value) => value.length > 20))
        : true;
    if (words !== undefined) omitted[field.key] = words;
    else if (mayBeCopy && kept.some((other) => isCopyOf(field, other))) omitted[field.key] = null;
    else kept.push(field);
  }
  const isKept = new Set(kept);
  return fields.filter((field) => isKept.has(field));
}
