import { page, slice, tiles } from './shop';

/** A pager that has no addresses. It asks `source?page=N` for its rows, and ignores a failure as most sites do. */
export const buttonPager = (list, source) =>
  page(
    `<div id="list">${tiles(slice(list, 1))}</div><button id="on">Next</button>`,
    `let n = 1;
    on.onclick = async () => {
      const answer = await fetch('${source}?page=' + ++n);
      if (answer.ok) list.innerHTML = await answer.text();
      on.disabled = n >= ${list.length / 10};
    };`,
  );

/** A list that asks `source?page=N` for more rows whenever its end comes into view. */
export const feed = (list, source, size = 10) =>
  page(
    `<div id="list">${tiles(slice(list, 1, size))}</div><div id="end" style="height:2px"></div>`,
    `let n = 1;
    const sentinel = new IntersectionObserver(async ([{ isIntersecting }]) => {
      if (!isIntersecting) return;
      sentinel.unobserve(end);
      const answer = await fetch('${source}?page=' + ++n);
      const more = answer.ok && (await answer.text());
      if (!more) return;
      list.insertAdjacentHTML('beforeend', more);
      sentinel.observe(end);
    });
    sentinel.observe(end);`,
  );

export const links = (paths) =>
  `<ul id="links">${paths.map((path) => `<li><a href="${path}">To ${path}</a></li>`).join('')}</ul>`;

/** Reads `links`, and follows each to the page of this name. */
export const linksTo = (name, own = 'index') => ({
  name: own,
  rows: '#links li',
  fields: { [own]: 'a', [`${own}Link`]: { select: 'a', type: 'url', omit: true } },
  follow: { [`${own}Link`]: name },
});

export const TEXT = { name: 'text', fields: { text: '#text' } };
export const textPage = (text, script) => page(`<p id="text">${text}</p>`, script);

export const column = (rows, name) => rows.map((row) => row[name]);

/** How often each address was asked for, this request included. */
export function tries() {
  const counts = new Map();
  return ({ url }) => counts.set(url.href, (counts.get(url.href) ?? 0) + 1).get(url.href);
}
