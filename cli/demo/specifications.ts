import { products } from './data';
import { facts, layout } from './layout';

const OPENS = "this.ariaExpanded = !(this.nextElementSibling.hidden = this.ariaExpanded === 'true')";

const closed = (title: string, content: string): string =>
  `<button aria-expanded="false" onclick="${OPENS}">${title}</button><div hidden>${content}</div>`;

/** A product whose facts are in closed sections, two of which have a width. */
export function specifications([id]: number[]): string | undefined {
  const one = products.find((product) => product.id === id);
  if (!one) return undefined;
  return layout(
    one.name,
    `<p class="price">${one.price}</p><p><button>Add to basket</button></p>${facts({ Added: `${(one.id % 28) + 1} May 2026` })}
    ${closed('Product', facts({ Width: `${40 + one.id} cm`, Origin: one.maker }))}
    ${closed('Package', facts({ Width: `${50 + one.id} cm` }))}`,
  );
}
