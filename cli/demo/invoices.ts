import { orders } from './data';
import { each, layout } from './layout';
import type { DemoResponse } from './pages';

const INVOICES_A_PAGE = 8;

const SCRIPT = `for (const button of document.querySelectorAll('[data-invoice]')) button.onclick = async () => {
    const href = URL.createObjectURL(await (await fetch('/invoices/' + button.dataset.invoice)).blob());
    Object.assign(document.createElement('a'), { href, download: 'invoice.csv' }).click();
    URL.revokeObjectURL(href);
  };`;

/** No link leads to an invoice: a script fetches it and saves it. */
export function invoices([id]: number[], query: URLSearchParams): DemoResponse {
  const one = orders.find((order) => order.id === id);
  if (id) return one && { type: 'text/csv', body: `invoice,item,town\nR-${one.id},${one.item},${one.town}\n` };
  const page = Number(query.get('page')) || 1;
  const rows = each(
    orders.slice((page - 1) * INVOICES_A_PAGE, page * INVOICES_A_PAGE),
    (order) =>
      `<tr><td>R-${order.id}</td><td>${order.item}</td><td><button data-invoice="${order.id}">Download</button></td></tr>`,
  );
  const next = page * INVOICES_A_PAGE < orders.length ? `<a href="/invoices?page=${page + 1}">Next ›</a>` : '';
  return layout(
    'Invoices',
    `<p id="count">${orders.length} invoices</p>
    <table><thead><tr><th>Number</th><th>Item</th><th></th></tr></thead><tbody>${rows}</tbody></table>
    <nav class="pager">${next}</nav><script>${SCRIPT}</script>`,
  );
}
