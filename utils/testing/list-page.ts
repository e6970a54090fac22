import { parse, repeat } from './dom';

/** A parsed list of ten cards with markup around it, and the place that detection is asked about. */
export function listPage(below, { above = '', inCard = '', query = '', url = `https://shop.test/list${query}` } = {}) {
  const cards = repeat(10, (n) => `<div class="card"><a href="/item/${n}">Kettle ${n}</a> $${n}.50 ${inCard}</div>`);
  const doc = parse(`<main>${above}<div>${cards}</div>${below}</main>`, url);
  return [doc, { url, records: [...doc.querySelectorAll('.card')].map((card) => [card]) }];
}
