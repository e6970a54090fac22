import { absolute } from '../../dom/address';
import { textOf } from '../../dom/text';
import { articleOf } from './article';
import { ARTICLE_TYPES, metaOf, textAt, textsAt } from './declared';
import { flattened, jsonLdOf } from './json-ld';
import { boxesAfterHeading, namesOf, outlineOf, type Outline } from './outline';
import { pairsIn } from './pairs';
import { productRecord } from './product';
import { subjectOf, type Subject } from './subject';

type Entry = [name: string, value: string | null | undefined];

// Less than this is a notice or a caption.
const MIN_ARTICLE_LENGTH = 140;
const BYLINE_LENGTH = 400;
const MAX_NAME_LENGTH = 80;

/** A name that comes twice with different values gets a number. */
function recordOf(entries: Entry[]): Record<string, string> {
  const record = new Map<string, string>();
  for (const [label, value] of entries) {
    if (!value) continue;
    const base = label.replace(/^_+/, '') || 'value';
    let name = base;
    for (let n = 2; record.has(name) && record.get(name) !== value; n++) name = `${base} ${n}`;
    record.set(name, value);
  }
  return Object.fromEntries(record);
}

function articleRecord(outline: Outline): Entry[] {
  const { doc, title } = outline;
  const things = outline.thingsOf(ARTICLE_TYPES);
  const thing = outline.named.article ?? (things.length === 1 ? things[0] : undefined);
  const near = boxesAfterHeading(outline, BYLINE_LENGTH).filter(({ text }) => text > 0 && text < MAX_NAME_LENGTH);
  const byline =
    near.findLast(({ element }) => element.matches('[rel~="author"]')) ??
    near.find(({ element }) => /\b(?:author|byline)\b/.test(namesOf(element)));
  const time = near.find(({ element }) => element.localName === 'time')?.element;
  const names = [...textsAt(thing, 'author'), metaOf(doc, 'author', 'article:author') ?? ''].filter(
    (name) => name && !name.includes('://'),
  );
  const picture = textAt(thing, 'image') ?? metaOf(doc, 'og:image');
  return [
    ['title', title],
    [
      'author',
      textsAt(thing, 'author').length > 1
        ? names.slice(0, textsAt(thing, 'author').length).join(', ')
        : (names[0] ?? (byline && textOf(byline.element).replace(/^by:? /i, ''))),
    ],
    [
      'date',
      textAt(thing, 'datePublished') ??
        metaOf(doc, 'article:published_time', 'date') ??
        (time && (time.getAttribute('datetime') ?? textOf(time))),
    ],
    ['text', articleOf(doc)],
    ['picture', picture && absolute(picture, doc.documentElement)],
  ];
}

/** Labels and values, what the page declares, and its text if that says more than they do. */
function plainRecord(outline: Outline, declared: Entry[]): Entry[] {
  const pairs = pairsIn(outline.boxes);
  const paired = new Set(pairs.flatMap(([name, value]) => [name, value, `${name} ${value}`, `${name}: ${value}`]));
  const text = (articleOf(outline.doc) ?? '')
    .split('\n')
    .filter((line) => !paired.has(line))
    .join('\n');
  const facts: Entry[] = [
    ...(text.length >= MIN_ARTICLE_LENGTH ? [['text', text] as Entry] : []),
    ...pairs,
    ...declared,
  ];
  return facts.length ? [['title', outline.title], ...facts] : [];
}

/** A page as one record. Empty when it has only a title and boilerplate. `usual` is what its fellow pages were. */
export function pageRecord(doc: Document, known?: Subject, usual?: Subject): Record<string, string> {
  const outline = outlineOf(doc);
  const subject = known ?? subjectOf(outline) ?? usual;
  if (subject === 'product') return recordOf(productRecord(outline, pairsIn(outline.boxes)));
  if (subject === 'article') return recordOf([...articleRecord(outline), ...articleFacts(outline)]);
  const thing = subject && outline.named.other;
  const declared = thing ? flattened([thing]) : jsonLdOf(doc);
  return recordOf(
    plainRecord(
      outline,
      declared.filter(([, value]) => value !== outline.title),
    ),
  );
}

/** Sentences with a colon in them are no labels, but a table of facts beside the text is. */
const articleFacts = ({ boxes }: Outline): Entry[] => pairsIn(boxes, ({ element }) => !element.matches('dt, tr'));

/** The columns that release 1 gave a page, for the `column` fields of recipes that were saved with it. */
export function releasedRecord(doc: Document): Record<string, string> {
  const { boxes, title } = outlineOf(doc);
  return recordOf([['title', title], ['text', articleOf(doc)], ...pairsIn(boxes), ...jsonLdOf(doc)]);
}
