const COLOURS = ['Red', 'Teal', 'Ochre', 'Slate', 'Plum', 'Moss', 'Sand'];
const WARES = ['mug', 'bowl', 'vase', 'plate', 'teapot'];

export const times = (count, make) => Array.from({ length: count }, (_, i) => make(i));
export const html = (list, write) => list.map(write).join('');

export const wares = (count) =>
  times(count, (i) => ({
    title: `${COLOURS[i % 7]} ${WARES[i % 5]} ${i + 1}`,
    price: `$${5 + ((i * 13) % 90)}.${10 + (i % 80)}`,
    path: `/ware/${i + 1}`,
  }));

export const slice = (list, page, size = 10) => list.slice((page - 1) * size, page * size);

export const tile = ({ title, price, path }) =>
  `<div class="tile"><h3><a href="${path}">${title}</a></h3><span class="price">${price}</span></div>`;

export const tiles = (list) => html(list, tile);

const menu = (names) => `<ul>${html(names, (name) => `<li><a href="/about/${name}">${name}</a></li>`)}</ul>`;

/** Content among the menus that surround a real list. */
export const page = (content, script = '') => `<!doctype html><html lang="en-US"><head><title>Pottery</title>
<style>body{font:16px sans-serif}nav li,footer li{display:inline;margin:6px}.tile{padding:6px 12px}</style></head>
<body><nav>${menu(COLOURS)}</nav><main>${content}</main><footer>${menu([...WARES, ...COLOURS])}</footer>
${script && `<script>${script}</script>`}</body></html>`;

export const nextLink = (number, last) => (number < last ? `<p><a href="?page=${number + 1}">Next</a></p>` : '');

/** One page of a shop that pages by a Next link. */
export const shopPage = (list, number, script) =>
  page(`<div id="list">${tiles(slice(list, number))}</div>${nextLink(number, list.length / 10)}`, script);

export const LIST = { name: 'list', rows: '.tile', fields: { title: 'h3', price: '.price' } };

export const recipeOf = (start, pages, rest = {}) => ({
  version: 1,
  name: 'test',
  start: [start].flat(),
  pages,
  ...rest,
});

/** What rows and wares have in common. */
export const essentials = (list) => list.map(({ title, price }) => ({ title, price }));
