import { html, page, recipeOf, times } from './shop';

const TOWNS = ['Oslo', 'Oslo', 'Lima', 'Kyiv', 'Kyiv', 'Kyiv', 'Rome'];

/** Neighbours have equal towns, and every third firm has no phone. */
export const firms = (count) =>
  times(count, (id) => ({ id, name: `Firm ${id + 1}`, town: TOWNS[id % 7], phone: id % 3 ? `555-01${id}` : null }));

export const firmRow = ({ id, name }, control = '<button>Details</button>') =>
  `<li class="firm" data-id="${id}"><h3>${name}</h3>${control}</li>`;

export const firmList = (list, control) => `<ul id="firms">${html(list, (firm) => firmRow(firm, control))}</ul>`;

export const detailsOf = ({ town, phone }) =>
  `<p class="town">${town}</p>${phone ? `<p class="phone">${phone}</p>` : ''}`;

/** A page whose script has `FIRMS`, `details(firm)` and `$`, and calls `show(firm, row)` when a row is pressed. */
export const pressable = (list, content, script) =>
  page(
    content,
    `const FIRMS = ${JSON.stringify(list)}, $ = (css) => document.querySelector(css);
    const details = (firm) => '<p class="town">' + firm.town + '</p>' + (firm.phone ? '<p class="phone">' + firm.phone + '</p>' : '');
    addEventListener('click', ({ target }) => { const row = target.closest('.firm'); if (row) show(FIRMS[row.dataset.id], row); });
    ${script}`,
  );

export const DETAILS = { name: 'details', fields: { town: '.town', phone: '.phone' } };

export const pressing = (start, { open = { select: 'button' }, details = DETAILS, ...list } = {}) =>
  recipeOf(start, [
    {
      name: 'list',
      rows: '.firm',
      fields: { name: 'h3', open: { type: 'press', omit: true, ...open } },
      follow: { open: details.name },
      ...list,
    },
    details,
  ]);

export const factsOf = (rows) => rows.map(({ name, town, phone }) => ({ name, town, phone }));
