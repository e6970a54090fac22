import { books, companies, jobs, orders, products, range, REGIONS, SIZES } from './data';
import { invoices } from './invoices';
import { each, escape, facts, layout } from './layout';
import { specifications } from './specifications';
import { register } from './register';
import { timberGuide } from './timber-guide';

export type DemoResponse = string | { type: string; body: string } | undefined;
type DemoPage = (path: number[], query: URLSearchParams) => DemoResponse;
type Product = (typeof products)[number];

const PRODUCTS_A_PAGE = 12;
const JOBS_A_PAGE = 10;
const ORDERS_A_PAGE = 8;
// As real directories do, this one shows only the first results of a search.
const MAX_RESULTS = 5;

const pageOf = <Item>(items: Item[], page: number, size: number): Item[] => items.slice((page - 1) * size, page * size);
const options = (values: string[]): string => each(values, (value) => `<option>${value}</option>`);

const card = ({ id, name, price, maker }: Product): string =>
  `<li class="product"><img src="/picture/${id}" alt=""><h2><a href="/product/${id}">${name}</a></h2>` +
  `<span class="price">${price}</span><span class="maker">${maker}</span></li>`;

const shop: DemoPage = (_, query) => {
  const page = Number(query.get('page')) || 1;
  const shown = pageOf(products, page, PRODUCTS_A_PAGE);
  const last = Math.ceil(products.length / PRODUCTS_A_PAGE);
  const link = (to: number, text: string | number): string => `<a href="/shop?page=${to}">${text}</a>`;
  const numbers = each(range(last), (i) => (i + 1 === page ? `<b>${page}</b>` : link(i + 1, i + 1)));
  const [first] = shown;
  if (!first) return undefined;
  return layout(
    'Furniture',
    `<p id="count">Showing ${first.id}–${first.id + shown.length - 1} of ${products.length} products</p>
    <ul class="products">${each(shown, card)}</ul>
    <nav class="pager">${numbers}${page < last ? link(page + 1, 'Next ›') : ''}</nav>`,
  );
};

const product: DemoPage = ([id = 0]) => {
  const item = products[id - 1];
  return item && layout(item.name, facts({ Price: item.price, 'Made in': item.maker, 'In stock': item.stock }));
};

const picture: DemoPage = ([id = 0]) => {
  const item = products[id - 1];
  const shapes = `<rect width="180" height="90" fill="hsl(${item?.hue} 35% 82%)"/><path d="M55 35h70v8h-8v25h-7V43H70v25h-7V43h-8z" fill="#57534e"/>`;
  return (
    item && {
      type: 'image/svg+xml',
      body: `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 180 90">${shapes}</svg>`,
    }
  );
};

const library: DemoPage = ([bookId, number]) => {
  const item = (kind: string, path: string, title: string): string =>
    `<li class="${kind}"><a href="/library/${path}">${title}</a></li>`;
  if (!bookId) return layout('Library', `<ul>${each(books, ({ id, title }) => item('book', `${id}`, title))}</ul>`);
  const book = books[bookId - 1];
  if (!book) return undefined;
  if (!number) {
    return layout(
      book.title,
      `<ol>${each(book.chapters, (one) => item('chapter', `${bookId}/${one.number}`, one.title))}</ol>`,
    );
  }
  const chapter = book.chapters[number - 1];
  return (
    chapter && layout(chapter.title, `<div id="text">${each(chapter.paragraphs, (text) => `<p>${text}</p>`)}</div>`)
  );
};

const directory: DemoPage = (_, query) => {
  const form = `<form><select name="region">${options(REGIONS)}</select> <select name="size">${options(SIZES)}</select>
    <input name="q" placeholder="timber, glass…"> <button>Search</button></form>`;
  const words = query.get('q');
  if (words === null) return layout('Directory', form);
  const found = companies.filter(
    ({ region, size, trade }) => region === query.get('region') && size === query.get('size') && trade.includes(words),
  );
  const results = each(
    found.slice(0, MAX_RESULTS),
    ({ id, name }) => `<li class="result"><a href="/company/${id}">${name}</a></li>`,
  );
  const advert = found.length
    ? '<li class="result"><a href="/advert/1">Sponsored: list your company here</a></li>'
    : '';
  return layout('Directory', `${form}<p id="total">${found.length} companies</p><ul>${advert}${results}</ul>`);
};

const company: DemoPage = ([id = 0]) => {
  const item = companies[id - 1];
  return item && layout(item.name, facts({ Town: item.town, Staff: item.staff, Founded: item.founded }));
};

const search: DemoPage = (_, query) => {
  const banner = '<p id="banner">This site uses no cookies. <button onclick="banner.remove()">Fine</button></p>';
  const form = `<form><input name="q" value="${escape(query.get('q') ?? '')}" aria-label="Words">
    <select name="sort" aria-label="Order"><option value="name">By name</option><option value="price">Cheapest first</option></select>
    <button id="find">Search</button></form>`;
  const words = query.get('q');
  if (words === null) return layout('Search', banner + form);
  const found = products.filter(({ name }) => name.toLowerCase().includes(words.toLowerCase()));
  const cost = ({ price }: Product): number => Number(price.slice(1));
  found.sort((a, b) => (query.get('sort') === 'price' ? cost(a) - cost(b) : a.name.localeCompare(b.name)));
  return layout(
    'Search',
    `${form}<p id="count">${found.length} results</p><ul class="products">${each(found, card)}</ul>`,
  );
};

const JOBS_SCRIPT = `let page = 0;
  async function show() {
    const { data } = await (await fetch('/api/jobs?page=' + ++page)).json();
    list.replaceChildren(...data.jobs.map(({ title }) => Object.assign(document.createElement('li'), { textContent: title })));
    next.disabled = !data.more;
  }
  next.onclick = show;
  show();`;

const api: DemoPage = (_, query) => {
  const page = Number(query.get('page'));
  const data = { jobs: pageOf(jobs, page, JOBS_A_PAGE), more: page * JOBS_A_PAGE < jobs.length };
  return { type: 'application/json', body: JSON.stringify({ data }) };
};

const ORDERS_SCRIPT = `for (const button of document.querySelectorAll('[data-order]')) button.onclick = async () => {
    delivery.showModal();
    details.innerHTML = await (await fetch('/orders/' + button.dataset.order)).text();
  };`;

/** An order's delivery has no page of its own: it is shown in a dialog. */
const orderList: DemoPage = ([id], query) => {
  const one = orders.find((order) => order.id === id);
  if (id) return one && facts({ Town: one.town, Carrier: one.carrier });
  const page = Number(query.get('page')) || 1;
  const rows = each(
    pageOf(orders, page, ORDERS_A_PAGE),
    (order) =>
      `<tr><td>${order.id}</td><td>${order.item}</td><td><button data-order="${order.id}">Delivery</button></td></tr>`,
  );
  return layout(
    'Orders',
    `<p id="count">${orders.length} orders</p>
    <table><thead><tr><th>Order</th><th>Item</th><th></th></tr></thead><tbody>${rows}</tbody></table>
    <nav class="pager">${page * ORDERS_A_PAGE < orders.length ? `<a href="/orders?page=${page + 1}">Next ›</a>` : ''}</nav>
    <dialog id="delivery"><div id="details"></div><form method="dialog"><button>Close</button></form></dialog>
    <script>${ORDERS_SCRIPT}</script>`,
  );
};

/** By the first part of the path. */
export const DEMO_PAGES: Record<string, DemoPage> = {
  '': () =>
    layout(
      'Welcome',
      '<p>A small site to try Gleaner on. Begin with the <a href="/shop">shop</a>, or sign in to the <a href="/store">trade store</a>.</p>',
    ),
  shop,
  product,
  picture,
  specifications,
  library,
  directory,
  company,
  register,
  search,
  api,
  orders: orderList,
  invoices,
  timber: timberGuide,
  advert: () => layout('Advertise', '<p>This page is an advert.</p>'),
  jobs: () => layout('Jobs', `<ul id="list"></ul><button id="next">Next</button><script>${JOBS_SCRIPT}</script>`),
};
