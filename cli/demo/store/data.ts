import { range } from '../data';

export interface Product {
  id: number;
  name: string;
  room: string;
  price: string;
  reviews: number;
  /** As dd/mm/yyyy. */
  added: string;
  code: string;
  maker: string;
  kind: string;
  wood: string;
  specifications: Record<string, string>;
}

const WOODS = ['Oak', 'Ash', 'Walnut', 'Cedar', 'Birch', 'Maple', 'Cherry'];
const KINDS = ['desk', 'stool', 'shelf', 'lamp', 'chair', 'tray', 'chest', 'clock', 'bench', 'frame', 'table'];
const MAKERS = ['Alder & Sons', 'Møller Studio', 'Kaya Works', 'Northfield', 'Atelier Roux'];
const CUSTOMERS = ['Ada Okafor', 'Bruno Silva', 'Chen Wei', 'Dora Novak', 'Emil Berg', 'Farah Aziz', 'Gus Moreau'];
const TOWNS = ['Lisbon', 'Kraków', 'Osaka', 'Nairobi', 'Québec'];

export const ROOMS = ['Kitchen', 'Study'];

const nth = <Item>(list: Item[], i: number): Item => list[i % list.length] as Item;
const padded = (number: number, digits: number): string => String(number).padStart(digits, '0');

/** Each kind of product has lines that the others lack. */
function specificationsOf(kind: string, i: number): Record<string, string> {
  const common = { Material: nth(WOODS, i), Weight: `${2 + ((i * 5) % 31)} kg` };
  if (kind === 'lamp') return { ...common, Bulb: nth(['E14', 'E27'], i), Cable: `${150 + i} cm` };
  if (kind === 'clock') return { ...common, Battery: nth(['AA', 'AAA'], i) };
  if (['stool', 'chair', 'bench'].includes(kind)) return { ...common, 'Seat height': `${42 + (i % 9)} cm` };
  return { ...common, Width: `${40 + ((i * 7) % 120)} cm`, Finish: nth(['Oiled', 'Waxed', 'Lacquered'], i) };
}

const productAt = (i: number): Product => ({
  id: i + 1,
  name: `${nth(WOODS, i)} ${nth(KINDS, i)}`,
  room: nth(ROOMS, i),
  price: `$${(19 + ((i * 137) % 1300)).toLocaleString('en-US')}.${i % 3 ? '50' : '00'}`,
  reviews: 3 + ((i * 11) % 40),
  // The first page's days are all 12 or less, so only later pages show that the day comes first.
  added: `${padded(1 + (i % 28), 2)}/${padded(3 + Math.floor(i / 28), 2)}/2026`,
  code: padded(417 + i * 13, 6),
  maker: nth(MAKERS, i),
  kind: nth(KINDS, i),
  wood: nth(WOODS, i),
  specifications: specificationsOf(nth(KINDS, i), i),
});

export const catalogue: Product[] = range(66).map(productAt);

const NEW_PRICES: Record<number, string> = { 1: '$15.00', 27: '$249.00' };
const GONE_ID = 40;

/** The catalogue a week later: 3 new, 2 changed, 1 gone. */
export const nextWeeksCatalogue: Product[] = range(69)
  .map(productAt)
  .filter(({ id }) => id !== GONE_ID)
  .map((product) => ({ ...product, price: NEW_PRICES[product.id] ?? product.price }));

export const orders = range(24).map((i) => ({
  number: `A-${7001 + i}`,
  customer: nth(CUSTOMERS, i),
  total: `$${120 + ((i * 53) % 700)}.00`,
  town: nth(TOWNS, i),
  carrier: nth(['Rail', 'Road', 'Sea'], i),
  tracking: `TR${480_113 + i * 271}`,
}));

export const questions = range(24).map((i) => ({
  question: `How soon can you send the ${productAt(i).name.toLowerCase()}?`,
  answer: `It leaves ${nth(TOWNS, i)} within ${i + 2} days.`,
}));

const OPINIONS = ['Sturdy and well made', 'Smaller than it looks', 'Came a day early', 'A lovely grain', 'Good value'];

/** The feed of reviews has one for every number, so it never ends. */
export const reviewAt = (i: number): { title: string; author: string; text: string } => ({
  title: `Review ${i + 1}: ${nth(catalogue, i).name}`,
  author: nth(CUSTOMERS, i * 3),
  text: `${nth(OPINIONS, i)}. We have had it for ${2 + (i % 17)} weeks.`,
});
