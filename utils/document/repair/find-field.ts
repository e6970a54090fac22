import { mean, overlap, sampleOf, share } from '../../core/measures';
import { wordsOf } from '../../core/words';
import type { FieldFingerprint } from '../../model/drift/fingerprint';
import { sortOf } from '../../model/reading/value-kind';
import { isAddress } from '../../model/recipe/fields';
import type { FieldSpec } from '../../model/recipe/schema';
import { selectorFor, selectorWithin } from '../detect/shared/selectors';
import { drawnElements, hidesItself, isText, type RecordElements } from '../dom/tree';
import { readField } from '../extract/field';
import { placeOf } from '../extract/structure';

const RECORDS_TRIED = 4;
const MAX_ELEMENTS = 3000;
const LONG_TYPES = ['multiline', 'html', 'markdown', 'article'];
// A wrong repair is worse than none, so the best place needs this much evidence, and this lead over any other value.
const MIN_SCORE = 2;
const MIN_LEAD = 0.25;

export interface LostField {
  name: string;
  field: FieldSpec;
  print?: FieldFingerprint;
  /** The values, by record, of the fields that are in their right places. */
  taken: unknown[][];
}

interface FieldMatch {
  element: Element;
  record: RecordElements;
  value: string;
  score: number;
}

/** The format of a text: "$12.50" and "$7.99" share one, and "AB-12" has another. */
const formatOf = (text: string): string => text.replace(/\d+/g, '0').replace(/\p{L}[\p{L}\s]*/gu, 'a');

function scoreOf(element: Element, value: string, { name, field, print }: LostField): number {
  const { tag, classes, label = '' } = placeOf(element);
  const words = [...classes, element.id, element.getAttribute('itemprop') ?? '', label].flatMap(wordsOf);
  const oldWords = [name, field.select ?? '', ...(print?.place?.classes ?? [])].flatMap((text) =>
    wordsOf(text.replace(/\W/g, ' ')),
  );
  const named = words.some((word) => word.length > 2 && word !== 'css' && oldWords.includes(word));
  const { samples = [], sorts = {}, place } = print ?? {};
  const kind = sortOf(value);
  const lengths = [value.slice(0, 200).length, mean(samples, ({ length }) => length)];
  const signals: [weight: number, strength: number | boolean | undefined][] = [
    [4, samples.includes(value.slice(0, 200))],
    [3, Boolean(label) && label === place?.label],
    [2, named],
    // Any two texts are of one kind; two prices or two dates say more.
    [kind === 'text' ? 0.5 : 2, print ? Boolean(sorts[kind]) : kind === field.type || oldWords.includes(kind)],
    [-3, samples.length > 0 && !sorts[kind]],
    [1, share(samples, (sample) => formatOf(sample) === formatOf(value.slice(0, 200)))],
    [0.75, samples.length > 0 && Math.min(...lengths) / Math.max(...lengths)],
    [0.5, tag === place?.tag || (/^h\d$/.test(tag) && /^h\d/.test(place?.tag ?? field.select ?? ''))],
    [1.5, classes.length > 0 && overlap(classes, place?.classes ?? [])],
  ];
  return signals.reduce((sum, [weight, strength]) => sum + weight * Number(strength ?? 0), 0);
}

function couldHold(element: Element, field: FieldSpec): boolean {
  if (field.attr) return element.hasAttribute(field.attr);
  if (isAddress(field)) return element.matches('a[href], img');
  const hasOwnText = [...element.childNodes].some((node) => isText(node) && node.data.trim());
  return (
    hasOwnText ||
    element.matches('h1, h2, h3, h4, td, dd') ||
    (LONG_TYPES.includes(field.type ?? '') && element.childElementCount > 1)
  );
}

function bestIn(record: RecordElements, index: number, lost: LostField): FieldMatch | undefined {
  const elements = record.flatMap((root) => [...drawnElements(root, (element) => !hidesItself(element))]);
  const candidates = elements.slice(0, MAX_ELEMENTS).flatMap((element) => {
    const value =
      couldHold(element, lost.field) && readField([element], { ...lost.field, select: undefined, all: false });
    const isFree = typeof value === 'string' && !lost.taken.some((values) => values[index] === value);
    return isFree ? { element, record, value, score: scoreOf(element, value, lost) } : [];
  });
  const [best, ...others] = candidates.sort((a, b) => b.score - a.score);
  const rival = others.find(({ value }) => value !== best?.value);
  return best && best.score >= MIN_SCORE && best.score - (rival?.score ?? 0) >= MIN_LEAD ? best : undefined;
}

/** A selector for the place where a field's values stand now, if one place is clearly it. */
export function findField(records: RecordElements[], isList: boolean, lost: LostField): string | undefined {
  const tried = sampleOf([...records.keys()], RECORDS_TRIED);
  const found = tried.flatMap((index) => bestIn(records[index]!, index, lost) ?? []);
  const selectors = found.map(({ element, record }) =>
    isList ? selectorWithin(element, record, records) : selectorFor(element),
  );
  const agreement = (select: string): number =>
    share(found, ({ record, value }) => readField(record, { ...lost.field, select, all: false }) === value);
  return selectors.find((select) => agreement(select) > 0.6);
}
