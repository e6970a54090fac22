import { absolute, pictureSource } from '../../dom/address';
import { collapse, multilineOf, textOf } from '../../dom/text';
import type { Box } from '../lists/boxes';
import { availabilityOf } from './availability';
import { metaOf, pictureOf, textAt, textsAt, valuesAt, type Thing } from './declared';
import { sharedWords } from '../lists/heading';
import { boxesAfterHeading, namesOf, type Outline } from './outline';
import type { Entry, Pair } from './pairs';
import { currencyIn } from './price/money';
import { areEqual, offersOf, pricesOn, statedAmount, statedPrices } from './price/prices';
import { agreedIn, shownVariants, skuOf, variantsOf, type Variant } from './variants';

const MAX_DESCRIPTION = 5000;
const BUY_WORDS =
  /add to (?:my |your |shopping )*(?:cart|bag|basket|trolley)|buy (?:it )?now|pre-?order|warenkorb|ajouter au panier|(?:añadir|agregar) (?:al|a la) |comprar|carrinho|carrello|winkelwagen|koszyka|košík[ua]|kosárba|[îi]n co[sșş]\b|καλάθι|кошик|ostoskoriin|giỏ hàng|keranjang|varukorg|kurv|sepete|корзину|купить|カートに|购物车|購物車|장바구니/i;
const SKU_LABEL = String.raw`(?:sku|(?:item|product|article|stock|catalog(?:ue)?) ?(?:code|id|no|number|#)|(?:art(?:ikel)?|bestell)\.?-? ?n(?:umme)?r|r[ée]f(?:[ée]rence|erencia)?|(?:c[oó]d(?:igo|ice|e)?|id)\.? (?:d[eo]l? )?(?:produ(?:[ct]t?o|it|s)|prodotto|article|articolo)|артикул|код товара|商品(?:編號|编号|番号|コード))\.?\s*#?`;
const LABELLED_SKU = new RegExp(
  String.raw`^\P{L}?${SKU_LABEL}\s*[:：#-]?\s*((?=[\w./-]*\d)\w[\w./-]{2,})\P{L}?$`,
  'iu',
);
const MAX_SKU_LINE = 60;
const LABELS = {
  name: /^(?:product )?name$/i,
  sku: new RegExp(`^${SKU_LABEL}$`, 'i'),
  brand: /^(?:brand|manufacturer|marke|hersteller|marque|marca|бренд)$/i,
  availability: /^(?:availability|stock|stock status|verfügbarkeit|disponibilit[ée])$/i,
  price: /^(?:(?:our|sale|special|regular|list|old) )?price$|^(?:was|now)$/i,
};

export const isBuyControl = ({ element, text }: Box): boolean =>
  text < 60 &&
  element.matches('button, a, input, [role="button"]') &&
  (BUY_WORDS.test(`${textOf(element)} ${element.getAttribute('value') ?? ''} ${element.getAttribute('alt') ?? ''}`) ||
    /\badd ?to ?(?:cart|bag|basket)\b/.test(namesOf(element)));

/** A code that is marked outside any declared product, or follows its label with no colon between. */
function skuIn({ doc, boxes }: Outline): string | undefined {
  const marked = [...doc.querySelectorAll('[itemprop~="sku"]')].map(
    (one) => one.getAttribute('content') ?? textOf(one),
  );
  const lines = [...boxes.values()].filter(
    ({ text, region }) => text > 5 && text < MAX_SKU_LINE && region !== 'boilerplate',
  );
  const shown = lines.flatMap(({ element }) => LABELLED_SKU.exec(collapse(element.textContent))?.[1] ?? []);
  // Several codes are those of other products.
  const only = (codes: string[]): string | undefined => (new Set(codes).size === 1 ? codes[0] : undefined);
  return only(marked) ?? only(shown) ?? metaOf(doc, 'product:retailer_item_id');
}

function descriptionIn(outline: Outline): string | undefined {
  const after = boxesAfterHeading(outline, Infinity).filter(({ region }) => region === 'page' || region === 'main');
  const isText = (box: Box): boolean => box.text >= 20 && box.text <= MAX_DESCRIPTION && box.linkText * 3 < box.text;
  const isNamed = (box: Box): boolean => /\b(?:desc|description|beschreibung)\b/.test(namesOf(box.element));
  const isParagraph = (box: Box): boolean => box.element.localName === 'p' && /[.!。]$/.test(textOf(box.element));
  const box =
    after.find((one) => isText(one) && isNamed(one) && !one.controls) ??
    after.find((one) => isText(one) && isParagraph(one));
  return box && multilineOf(box.element);
}

function pictureIn({ boxes, heading, title }: Outline): string | null | undefined {
  const isNear = (box: Box): boolean => Math.abs(box.offset - (heading ? heading.offset : 0)) < 300;
  const pictures = [...boxes.values()].filter(
    (box) => box.element.localName === 'img' && box.region !== 'boilerplate' && isNear(box),
  );
  const isNamed = ({ element }: Box): boolean => sharedWords(title, element.getAttribute('alt') ?? '') > 0.6;
  const isLarge = ({ element }: Box): boolean =>
    !element.closest('a[href]') && Number(element.getAttribute('width') ?? 100) >= 100;
  const picture = pictures.find(isNamed) ?? pictures.find(isLarge);
  return picture && pictureSource(picture.element);
}

/** Where variants have codes of their own, the product's is that of its group or of its first variant. */
function declaredSku(things: Thing[], variants: Variant[], chosen: Variant[]): string | undefined {
  const own = textAt(things, 'sku');
  const codes = new Set(variants.flatMap((variant) => skuOf(variant) ?? []));
  if (codes.size < 2) return own;
  return agreedIn(chosen, skuOf) ?? (own && codes.has(own) ? undefined : own);
}

/** A product's columns, which are the same on every site, and then its specifications. */
export function productRecord(outline: Outline, listed: Pair[], row: Pair[]): Entry[] {
  const { doc } = outline;
  const pairs = [...listed, ...row];
  const things = outline.named.products;
  const offers = offersOf(things);
  const labelled = (pattern: RegExp): string | undefined => pairs.find(([name]) => pattern.test(name))?.[1];
  const [stated] = statedPrices(outline);
  const shown = pricesOn(outline).find((price) => price.score > 0 || price.isStated);
  const shownSku = skuIn(outline);
  const priceOf = (variant: Variant): string | undefined => textAt(variant.terms, 'price');
  const hasPrice = (variant: Variant): boolean =>
    textsAt(variant.terms, 'price').some((text) =>
      areEqual(statedAmount(text), shown?.amount ?? statedAmount(stated ?? '')),
    );
  const variants = variantsOf(things);
  const chosen = shownVariants(variants, doc, { sku: labelled(LABELS.sku) ?? shownSku, hasPrice });
  const terms = chosen.length < variants.length ? chosen.flatMap((variant) => variant.terms) : offers;
  const price = shown?.text ?? agreedIn(chosen, priceOf) ?? stated ?? labelled(LABELS.price);
  const currency =
    textAt([...terms, ...offers], 'priceCurrency') ?? metaOf(doc, 'product:price:currency', 'og:price:currency');
  const picture = agreedIn(chosen, ({ product }) => pictureOf(product)) ?? pictureOf(things) ?? metaOf(doc, 'og:image');
  // Over a table that is the whole record, the heading may only give its number.
  const inRow = (pattern: RegExp): string | undefined => row.find(([name]) => pattern.test(name))?.[1];
  const nameInRow = !things.length && inRow(LABELS.price) ? inRow(LABELS.name) : undefined;
  const own: Entry[] = [
    ['name', nameInRow ?? (outline.heading ? outline.title : (textAt(things, 'name') ?? outline.title))],
    ['price', price],
    ['old price', shown?.before],
    ['currency', currency ?? currencyIn(price ?? '')],
    ['availability', availabilityOf(outline, terms, labelled(LABELS.availability))],
    [
      'sku',
      declaredSku(things, variants, chosen) ??
        labelled(LABELS.sku) ??
        agreedIn(chosen, skuOf) ??
        textAt(things, 'productID') ??
        shownSku,
    ],
    ['brand', textAt(things, 'brand') ?? labelled(LABELS.brand) ?? metaOf(doc, 'product:brand', 'og:brand')],
    ['picture', picture ? absolute(picture, doc.documentElement) : pictureIn(outline)],
    ['rating', textAt(things, 'aggregateRating', 'ratingValue')],
    ['reviews', textAt(things, 'aggregateRating', 'reviewCount') ?? textAt(things, 'aggregateRating', 'ratingCount')],
    ['description', textAt(things, 'description') ?? descriptionIn(outline) ?? metaOf(doc, 'og:description')],
  ];
  const isCovered = ([name, value]: Pair): boolean =>
    Object.values(LABELS).some((pattern) => pattern.test(name)) && own.some(([, known]) => known === value);
  const properties = valuesAt(things, 'additionalProperty').map((one): [string, string | undefined] => [
    textAt(one, 'name') ?? '',
    textAt(one, 'value'),
  ]);
  return [...own, ...pairs.filter((pair) => !isCovered(pair)), ...properties];
}
