import { textOf } from '../../../dom/text';
import { ancestorsOf, type Box } from '../../lists/boxes';
import { Scorer, type Signals } from '../../shared/scorer';
import { labelBefore } from '../../shared/selectors';
import { namesOf, type Outline } from '../outline';
import { MAX_PRICE_TEXT, MONEY, PRICE_NAME, type Money } from './money';
import weights from './weights.json';

/** An amount, and what stands around it. */
export interface PriceFacts extends Money {
  /** The names of the wrappers that hold little else. */
  names: string;
  /** The words that are about it. */
  words: string;
  /** Those that come before it, or else the label beside it. */
  lead: string;
  /** The markup around it calls it a price. */
  isNamed: boolean;
  /** Struck out, or named as the price before. */
  isOld: boolean;
  isInCard: boolean;
  /** How much text stands between the heading and it. Negative above the heading. */
  distance: number;
  /** The page declares this amount as its price. Undefined if it declares none. */
  isStated?: boolean;
  /** The old price that stands beside it. */
  before?: string;
  others: PriceFacts[];
}

// In characters of text.
const NO_HEADING_DISTANCE = 1000;
const BUY_BOX = 1000;
const SAME_TABLE = 300;

const PRICE_WORDS = /price|preis|prix|precio|prezzo|preço|prijs|pris|cena|цена|[価價价]|가격/i;
const OLD_NAME =
  /\b(?:old|was|strike\w*|crossed|barred|before|previous|original|compare|msrp|mrp|rrp|uvp|list price|line through)\b/;
const OLD_WORDS =
  /(?<!\p{L})(?:was|(?:list|regular|former|old|previous) price|reg|retail|m\.?r\.?p|msrp|rrp|uvp|statt|compare at|original|antes|avant)(?!\p{L})|原[價价]|定[価價价]/iu;
const CURRENT_WORDS =
  /(?<!\p{L})(?:sale|special|offer|deal|discount(?:ed)?|reduced|our|your|now|new|current|final)(?!\p{L})/iu;
const OTHER_NAME =
  /\b(?:shipping|delivery|saving\w*|save|saved|installment\w*|financ\w+|monthly|tier\w*|mini ?cart|basket|subtotal|warranty|coupon|banner|unit price)\b/;
const OTHER_WORDS =
  /(?<!\p{L})(?:save|saving|off|shipping|delivery|over|above|under|month|mo|payments?|installments?|versand|livraison|envío|sparen)(?!\p{L})/iu;

function isStruck({ element }: Box): boolean {
  const style = element.ownerDocument.defaultView?.getComputedStyle(element).textDecorationLine;
  return element.matches('s, del, strike') || /line-through/.test(style ?? element.getAttribute('style') ?? '');
}

/** The wrappers that hold little but this price, whose names and words say what it is. */
function wrappersOf(box: Box, money: string): Box[] {
  const holdsNoOther = (one: Box): boolean =>
    one.text <= MAX_PRICE_TEXT && (textOf(one.element).match(MONEY) ?? []).every((other) => other === money);
  return [...ancestorsOf(box)].slice(0, 4).filter((one) => one === box || holdsNoOther(one));
}

/** A card that links to another page shows that page's price. */
function isInCard(box: Box, { heading }: Outline): boolean {
  const aroundHeading = new Set(heading && ancestorsOf(heading));
  const linksAway = (one: Box): boolean =>
    [...one.element.querySelectorAll('a[href]:not([href^="#"], [href^="javascript"]) img')].length > 0;
  const around = [...ancestorsOf(box)].filter((one) => !aroundHeading.has(one) && one.text < 300);
  return around.some((one) => one.element.matches('a[href]:not([href^="#"])') || (one.pictures > 0 && linksAway(one)));
}

export function priceFactsOf(money: Money, outline: Outline): Omit<PriceFacts, 'isStated' | 'others'> {
  const { box, text } = money;
  const wrappers = wrappersOf(box, text);
  const around = [...ancestorsOf(box)].slice(0, 4);
  const namesIn = (boxes: Box[]): string => boxes.map(({ element }) => namesOf(element)).join(' ');
  const names = namesIn(wrappers);
  const whole = textOf((wrappers.at(-1) ?? box).element);
  // Of "Was $20 now $15", only the words since the last amount are about this one.
  const before = whole.slice(0, whole.indexOf(text)).split(MONEY).at(-1) ?? '';
  const lead = whole.startsWith(text) ? (labelBefore((wrappers.at(-1) ?? box).element) ?? '') : before;
  return {
    ...money,
    names,
    lead,
    words: (whole.match(MONEY)?.length ?? 0) <= 1 ? whole : before,
    isNamed: PRICE_NAME.test(namesIn(around)),
    isOld: around.slice(0, 3).some(isStruck) || OLD_NAME.test(names) || OLD_WORDS.test(lead),
    isInCard: isInCard(box, outline),
    distance: outline.heading ? box.offset - outline.heading.offset : NO_HEADING_DISTANCE,
  };
}

const isNear = ({ distance }: PriceFacts): boolean => Math.abs(distance) <= BUY_BOX;
const isFirst = (price: PriceFacts, test: (other: PriceFacts) => boolean): boolean =>
  price.others.find((other) => !other.isOld && test(other)) === price;

/** A "Sale price" goes before a "Price", and that before a "Trade price" or a "Price per metre". */
function rankOfLabel({ lead }: PriceFacts): number | undefined {
  if (!PRICE_WORDS.test(lead)) return undefined;
  if (CURRENT_WORDS.test(lead)) return 2;
  return /\p{L}/u.test(lead.replace(PRICE_WORDS, '')) ? 0 : 1;
}

function hasBetterLabelBeside(price: PriceFacts): boolean {
  const rank = rankOfLabel(price);
  const isRival = ({ isOld, amount, box }: PriceFacts): boolean =>
    !isOld && amount !== price.amount && Math.abs(box.offset - price.box.offset) <= SAME_TABLE;
  return rank !== undefined && price.others.some((other) => isRival(other) && (rankOfLabel(other) ?? 0) > rank);
}

const SIGNALS: Signals<PriceFacts> = {
  'where every amount starts': () => true,
  'declared as the price': (p) => p.isStated === true,
  'another amount is declared': (p) => p.isStated === false,
  'named as a price': (p) => p.isNamed,
  'called a price': (p) => !p.isNamed && PRICE_WORDS.test(p.lead),
  'another is more plainly called the price': hasBetterLabelBeside,
  'alone in its element': (p) => p.box.text <= p.text.length + 2,
  'in a control': (p) => p.box.element.closest('button, label, option') !== null,
  'called a fee or a saving': (p) => OTHER_NAME.test(p.names) || OTHER_WORDS.test(p.words),
  'in navigation, a sidebar or a footer': (p) => p.box.region === 'boilerplate',
  "on another page's card": (p) => p.isInCard,
  'far from the heading': (p) => Math.log10(1 + Math.abs(p.distance) / 30) - 1,
  // Savings and instalments follow the new price.
  'first beside an old price': (p) =>
    isNear(p) && p.before !== undefined && isFirst(p, (other) => other.before === p.before),
  // A shop shows its price again in the buy box, or in a bar that stays in view.
  'shown again': (p) =>
    isNear(p) && p.others.some((other) => other !== p && other.amount === p.amount && other.isNamed),
  'first under the heading': (p) => isFirst(p, (other) => other.distance >= 0 && other.isNamed && !other.isInCard),
};

export const priceScorer = new Scorer(SIGNALS, weights);
