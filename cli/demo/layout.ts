const SECTIONS = {
  shop: 'Shop',
  library: 'Library',
  directory: 'Directory',
  search: 'Search',
  jobs: 'Jobs',
  orders: 'Orders',
  store: 'Trade store',
};

const STYLE = `
  body { font: 15px/1.5 system-ui, sans-serif; margin: 0; color: #292524; background: #fafaf9 }
  header { display: flex; gap: 28px; align-items: baseline; padding: 14px 28px; background: #44403c; color: #fff }
  header a { color: #e7e5e4; margin-right: 16px; text-decoration: none }
  main { max-width: 920px; margin: auto; padding: 8px 28px 40px }
  a { color: #9a3412 }
  .products { display: grid; grid-template-columns: repeat(auto-fill, minmax(180px, 1fr)); gap: 16px; padding: 0 }
  .product { list-style: none; background: #fff; border: 1px solid #e7e5e4; border-radius: 8px; padding: 12px }
  .product img { width: 100%; height: 90px; object-fit: cover; border-radius: 4px }
  .product h2 { font-size: 16px; margin: 6px 0 2px }
  .price { font-weight: 600; margin-right: 8px }
  .pager > * { margin-right: 12px }
  dt { font-weight: 600 }`;

export const escape = (text: string): string => text.replace(/[&<>"]/g, (character) => `&#${character.charCodeAt(0)};`);

export const each = <Item>(items: Item[], write: (item: Item) => string): string => items.map(write).join('');

export const facts = (pairs: Record<string, string | number>): string =>
  `<dl>${each(Object.entries(pairs), ([label, value]) => `<dt>${label}</dt><dd>${value}</dd>`)}</dl>`;

export const layout = (title: string, content: string): string => `<!doctype html>
<html lang="en-US"><head><meta charset="utf-8"><title>${escape(title)} · Sawdust Market</title><style>${STYLE}</style></head>
<body><header><b>Sawdust Market</b><nav>${each(Object.entries(SECTIONS), ([path, name]) => `<a href="/${path}">${name}</a>`)}</nav></header>
<main><h1>${escape(title)}</h1>${content}</main></body></html>`;
