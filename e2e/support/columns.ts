import { expect } from 'vitest';
import { eventually } from './browser';

/** The kept columns of the panel's preview: for each its name, then its sample values. */
export const previewOf = (panel) =>
  panel.$$eval('.column-row:not(.left-out)', (rows) =>
    rows.map((row) => [
      row.querySelector('.in-place').value,
      ...[...row.querySelectorAll('.sample')].map((one) => one.textContent),
    ]),
  );

export const showsColumns = (panel, names) =>
  eventually(async () => {
    expect((await previewOf(panel)).map(([name]) => name)).toEqual(names);
    expect(await panel.$('main[aria-busy="false"]')).not.toBeNull();
  });

export const showsSamples = (panel, name, samples) =>
  eventually(async () => expect(await previewOf(panel)).toContainEqual([name, ...samples]));
