import { range } from '../data';
import { each, escape } from '../layout';
import { ROOMS, type Product } from './data';
import { storeLayout } from './layout';

const PRODUCTS_A_PAGE = 12;
const BEST_SELLERS = 5;
const RELATED = 4;

const picture = ({ id }: Product): string => `<img src="/store/picture/${id}.svg" alt="" width="360" height="180">`;
const link = ({ id, name }: Product): string => `<a href="/store/product/${id}">${name}</a>`;
const price = (product: Product): string => `<span class="price">${product.price}</span>`;

const card = (product: Product): string =>
  `<li class="product">${picture(product)}<h3>${link(product)}</h3>
  ${price(product)} <span class="reviews">(${product.reviews})</span>
  <div class="maker">${escape(product.maker)}</div>
  <div><span class="code">${product.code}</span> · <span class="added">${product.added}</span></div></li>`;

function bestSellers(products: Product[]): string {
  const best = products.toSorted((a, b) => b.reviews - a.reviews).slice(0, BEST_SELLERS);
  const items = each(best, (product) => `<li class="best">${link(product)} ${price(product)}</li>`);
  return `<aside><h2>Best sellers</h2><ol>${items}</ol></aside>`;
}

/** One page of a list with its count and its pager, which keeps the rest of the query. */
function paged(products: Product[], query: URLSearchParams, filter = ''): string | undefined {
  const page = Number(query.get('page') ?? 1);
  const last = Math.ceil(products.length / PRODUCTS_A_PAGE);
  if (!products.length) return '<p>0 results</p>';
  if (!Number.isInteger(page) || page < 1 || page > last) return undefined;
  const before = (page - 1) * PRODUCTS_A_PAGE;
  const shown = products.slice(before, before + PRODUCTS_A_PAGE);
  const linkTo = (number: number, text = String(number)): string => {
    const target = new URLSearchParams({ ...Object.fromEntries(query), page: String(number) });
    return `<a href="?${escape(target.toString())}">${text}</a>`;
  };
  const numbers = each(range(last), (i) => (i + 1 === page ? `<b aria-current="page">${page}</b>` : linkTo(i + 1)));
  const pager = `<nav class="pager" aria-label="Pages">${numbers}${page < last ? linkTo(page + 1, 'Next ›') : ''}</nav>`;
  return `<div class="bar"><p id="count">Showing ${before + 1}–${before + shown.length} of ${products.length} products</p>${filter}</div>
    <ul class="products">${each(shown, card)}</ul>${last > 1 ? pager : ''}`;
}

export function listPage(products: Product[], query: URLSearchParams): string | undefined {
  const room = ROOMS.find((one) => one === query.get('room'));
  const options = each(ROOMS, (one) => `<option${one === room ? ' selected' : ''}>${one}</option>`);
  const filter = `<form><label>Room <select name="room" onchange="this.form.submit()">
    <option value="">All rooms</option>${options}</select></label></form>`;
  const list = paged(room ? products.filter((one) => one.room === room) : products, query, filter);
  const title = room ? `${room} furniture` : 'All furniture';
  return list && storeLayout(title, `<h1>${title}</h1>${list}`, { aside: bestSellers(products) });
}

export const matching = (products: Product[], words: string): Product[] =>
  products.filter(({ name }) => name.toLowerCase().includes(words.trim().toLowerCase()));

export function searchPage(products: Product[], query: URLSearchParams): string | undefined {
  const words = query.get('q') ?? '';
  const list = paged(matching(products, words), query);
  const heading = `<h1>Results for “${escape(words)}”</h1>`;
  return list && storeLayout('Search', heading + list, { aside: bestSellers(products), words });
}

export function productPage(products: Product[], product: Product): string {
  const { name, maker, room, wood, kind, specifications } = product;
  const lines = each(Object.entries(specifications), ([label, value]) => `<tr><th>${label}</th><td>${value}</td></tr>`);
  const related = products.filter((other) => other.wood === wood && other !== product).slice(0, RELATED);
  return storeLayout(
    name,
    `<div class="offer">${picture(product)}<div><h1>${name}</h1><p>${price(product)}</p>
    <p class="description">This ${kind} for the ${room.toLowerCase()} is made of solid ${wood.toLowerCase()} by ${escape(maker)}.</p>
    <button type="button">Add to basket</button></div></div>
    <h2>Specifications</h2><table>${lines}</table>
    <section><h2>Related products</h2><ul class="products">${each(related, card)}</ul></section>`,
  );
}
