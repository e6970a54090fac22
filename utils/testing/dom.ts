/** Parses markup as the offscreen document does. For test files that run in the jsdom environment. */
export function parse(html, url = 'https://shop.test/list') {
  const doc = new DOMParser().parseFromString(html, 'text/html');
  const base = doc.createElement('base');
  base.href = new URL(doc.querySelector('base')?.getAttribute('href') ?? '', url).href;
  doc.head.prepend(base);
  return doc;
}

export const repeat = (count, render) => Array.from({ length: count }, (_, i) => render(i + 1)).join('');
