const WOODS = ['Oak', 'Ash', 'Walnut', 'Cedar', 'Birch', 'Maple', 'Cherry'];
const THINGS = ['desk', 'stool', 'shelf', 'bench', 'lamp', 'tray', 'chest', 'table', 'frame'];
const TOWNS = ['Lisbon', 'Kraków', 'Osaka', 'Nairobi', 'Québec'];
const TRADES = ['Timber', 'Glass', 'Textile', 'Ceramic'];

export const REGIONS = ['north', 'south'];
export const SIZES = ['small', 'large'];

export const range = (count: number): number[] => Array.from({ length: count }, (_, i) => i);
const nth = (list: string[], i: number): string => list[i % list.length]!;

export const products = range(58).map((i) => ({
  id: i + 1,
  name: `${nth(WOODS, i)} ${nth(THINGS, i)}`,
  price: `$${19 + ((i * 37) % 280)}.${i % 2 ? '50' : '00'}`,
  maker: nth(TOWNS, i * 3),
  stock: (i * 7) % 23,
  hue: (i * 47) % 360,
}));

export const books = ['The Harvest Year', 'A Field Guide to Gates', 'Notes on Weather'].map((title, b) => ({
  id: b + 1,
  title,
  chapters: ['Spring', 'Summer', 'Autumn', 'Winter'].map((season, c) => ({
    number: c + 1,
    title: `Chapter ${c + 1}: ${season}`,
    paragraphs: [
      `${season} comes to the valley in the pages of ${title}, a little later than the almanac said it would.`,
      `By the end of chapter ${c + 1} the fields have changed colour, and the barn door has been mended again.`,
    ],
  })),
}));

export const companies = range(36).map((i) => ({
  id: i + 1,
  name: `${nth(WOODS, i)} ${nth(TRADES, i)} Works ${i + 1}`,
  trade: nth(TRADES, i).toLowerCase(),
  region: nth(REGIONS, Math.floor(i / 4)),
  size: i % 12 === 0 || i % 3 === 1 ? 'large' : 'small',
  town: nth(TOWNS, i),
  staff: (900 + i * 113).toLocaleString('en-US'),
  founded: `${1950 + i}-0${1 + (i % 9)}-15`,
}));

export const orders = range(14).map((i) => ({
  id: 5001 + i,
  item: `${nth(WOODS, i * 2)} ${nth(THINGS, i)}`,
  town: nth(TOWNS, Math.floor(i / 2)),
  carrier: nth(['Rail', 'Road', 'Sea'], i),
}));

export const jobs = range(23).map((i) => ({
  id: 100 + i,
  title: `${nth(['Joiner', 'Turner', 'Finisher', 'Buyer'], i)}, ${nth(WOODS, i).toLowerCase()} workshop`,
  place: { town: nth(TOWNS, i) },
  salary: 31_000 + i * 750,
}));
