import { textOf } from '../../dom/text';
import type { Box } from '../lists/boxes';
import { metaOf, textsAt } from './declared';
import { boxesAfterHeading, namesOf, type Outline } from './outline';

// In characters of text.
const BUY_BOX = 1500;
const MAX_NOTE = 200;
const MAX_PLAIN_NOTE = 40;

const STOCK_NAME = /\b(?:availability|stock|instock|outofstock)\b/;
const SOLD_OUT =
  /^(?:currently |temporarily |derzeit |actuellement |attualmente )?(?:out of stock|sold out|unavailable|not available|ausverkauft|nicht (?:verfügbar|auf lager|lieferbar)|épuisé|indisponible|rupture de stock|agotado|no disponible|sin stock|esgotado|indisponível|esaurito|non disponibile|uitverkocht|нет в наличии|在庫切れ|売り切れ|缺[货貨]|售完|품절)/i;
const IN_STOCK =
  /^(?:only |nur noch |il ne reste plus que )?(?:\d+ (?:\S+ )?)?(?:in stock|auf lager|sofort lieferbar|en stock|em (?:stock|estoque)|[îi]n stoc|disponibilità immediata|op voorraad|i lager|på lager|skladem|в наличии|在庫あり|有[货貨]|現貨)/i;
const DECLARED: [RegExp, string][] = [
  [/out ?of ?stock|sold ?out|discontinued|^oos$/i, 'Out of stock'],
  [/in ?stock|limited|onlineonly|instoreonly|^available/i, 'In stock'],
  [/pre-?(?:order|sale)|back ?order/i, 'On order'],
];

/** The notes on either side of the heading whose markup says that they tell the stock. */
export const stockNotesOn = (outline: Outline): Box[] =>
  boxesAfterHeading(outline, BUY_BOX, BUY_BOX).filter(
    ({ element, text, region, controls }) =>
      text > 0 && text < MAX_NOTE && region !== 'boilerplate' && !controls && STOCK_NAME.test(namesOf(element)),
  );

/** The same words on every site, unless the page's own already have them and may add a count. */
function stockIn({ element }: Box): string | undefined {
  const text = textOf(element);
  const meaning = SOLD_OUT.test(text) ? 'Out of stock' : IN_STOCK.test(text) ? 'In stock' : undefined;
  return meaning && text.length < MAX_PLAIN_NOTE && text.toLowerCase().includes(meaning.toLowerCase()) ? text : meaning;
}

/** "Stock" also names share prices and photographs, so a note that is named only so must say it in words too. */
export const isAboutAvailability = (note: Box): boolean =>
  stockIn(note) !== undefined || /\bavailability\b/.test(namesOf(note.element));

/** What the product's offers declare, or else the value that is `labelled` so, or else a note near the heading. */
export function availabilityOf(outline: Outline, offers: unknown[], labelled?: string): string | undefined {
  const stated = [
    ...textsAt(offers, 'availability'),
    metaOf(outline.doc, 'product:availability', 'og:availability') ?? '',
  ];
  const known = stated.flatMap((text) => DECLARED.find(([pattern]) => pattern.test(text))?.[1] ?? []);
  // A product is in stock if any of its variants is.
  if (known.length) return known.find((one) => one === 'In stock') ?? known[0];
  if (labelled) return labelled;
  const plainNotes = boxesAfterHeading(outline, BUY_BOX).filter(
    ({ region, pieces, text }) => region !== 'boilerplate' && pieces === 1 && text < MAX_PLAIN_NOTE,
  );
  return [...stockNotesOn(outline), ...plainNotes].map(stockIn).find(Boolean);
}
