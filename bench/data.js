export const itemsOn = (page, count = 20) =>
  Array.from({ length: count }, (_, i) => {
    const n = (page - 1) * count + i + 1;
    return { title: `Kettle no. ${n}`, price: `$${n % 90}.50`, path: `/item/${n}` };
  });

export const chapterText = (book, chapter) =>
  `Book ${book}, chapter ${chapter}.${' The rain kept on all that day.'.repeat(100)}`;

export const listRecipe = (start) => ({
  version: 1,
  start: [start],
  pages: [
    { name: 'list', rows: 'li.item', fields: { title: 'h3', price: '.price', link: { select: 'a', type: 'url' } } },
  ],
});

/** Throws unless the rows are those of these pages. Only Gleaner is held to their order. */
export function checkItems(rows, origin, pages, isOrdered) {
  const expected = Array.from({ length: pages }, (_, i) => itemsOn(i + 1))
    .flat()
    .map(({ title, price, path }) => [title, price, origin + path].join());
  const found = rows.map(({ title, price, link }) => [title, price, link].join());
  if (!isOrdered) for (const list of [expected, found]) list.sort();
  if (expected.join() !== found.join()) throw new Error(`Wrong rows: ${found.length} of ${expected.length}.`);
}
