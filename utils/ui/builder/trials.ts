// What the panel says of a pick that was tried on a second page or row.
import { pageAddress } from '../../core/urls';
import { counted } from '../../core/words';
import type { Trial } from '../../model/messages/trial';
import { isPrevious } from '../../model/reading/way-back';
import { fieldsOf, isFilled } from '../../model/recipe/fields';
import type { PageSpec } from '../../model/recipe/schema';
import { readableText } from '../../model/table/readable';

const MAX_SHOWN_LENGTH = 60;

export interface TrialLine {
  text: string;
  isDoubtful?: boolean;
}

export type ReadTrial = Extract<Trial, { outcome: 'read' }>;

const shortened = (text: string): string =>
  text.length > MAX_SHOWN_LENGTH ? `${text.slice(0, MAX_SHOWN_LENGTH).toWellFormed()}…` : text;

export function untriedLine(outcome: Exclude<Trial['outcome'], 'read'>, second: 'page' | 'row'): TrialLine {
  if (outcome === 'no-effect') return { text: 'Tried: pressing it brought no other rows.', isDoubtful: true };
  const reasons = {
    unread: `a second ${second} could not be read`,
    'left-alone': `getting to a second ${second} might change something on the site`,
    'not-there': `in another tab, this address does not show ${second === 'row' ? 'a second row' : 'the list and its button'}`,
  };
  return { text: `Not tried: ${reasons[outcome]}.` };
}

const PAGE_KEPT = {
  text: 'This site remembers the page that was turned. Go back to the first page before you scrape.',
  isDoubtful: true,
};

/** `from` is the page where Next was picked, and `lastPage` the last that its pager names. */
export const nextTrialLines = (trial: ReadTrial, from: string, lastPage: number | null): TrialLine[] => [
  ...turnLines(trial, from, lastPage),
  ...(trial.isPageKept ? [PAGE_KEPT] : []),
];

function turnLines({ rows, control }: ReadTrial, from: string, lastPage: number | null): TrialLine[] {
  if (!rows) return [{ text: 'Tried: the page that it leads to has none of these rows.', isDoubtful: true }];
  const found = `Tried on the next page: ${counted(rows, 'row')}`;
  if (!control || isPrevious(control, { url: from, control: null }))
    return [{ text: `${found}, and no such button. A run ends there.`, isDoubtful: (lastPage ?? 0) > 2 }];
  if (control.url && pageAddress(control.url) === pageAddress(from))
    return [{ text: `${found}, but there the button leads back to this page.`, isDoubtful: true }];
  if (control.twin === 'missing' && control.isReworded)
    return [{ text: `${found}, and a like button with other words, which a run will try.` }];
  return [{ text: `${found}, and the button is there too.` }];
}

/** The page with only the columns that were pointed at or written. Undefined if it has none. */
export function withPickedColumns(page: PageSpec): PageSpec | undefined {
  const picked = fieldsOf(page).filter(([, { select, omit, type }]) => select && !omit && type !== 'press');
  const fields = Object.fromEntries(picked.map(([name, field]) => [name, { ...field, required: undefined }]));
  return picked.length ? { name: page.name, rows: page.rows, fields } : undefined;
}

export function columnTrialLines({ first }: ReadTrial, page: PageSpec, where = 'on that page'): TrialLine[] {
  return fieldsOf(page).map(([name]) => {
    const value = first[name] ?? null;
    return isFilled(value)
      ? { text: `${name}: ${shortened(readableText(value))}` }
      : { text: `${name}: not ${where}, so its cell stays empty`, isDoubtful: true };
  });
}
