import type { JSX } from 'preact';
import { counted } from '../../utils/core/words';
import type { Preview } from '../../utils/model/messages/preview';
import type { NextSpec } from '../../utils/model/recipe/schema';
import { Icon } from '../ui/icon';
import type { PageTools } from './page-tools';

const MAX_LABEL_LENGTH = 30;

function inWords(next: NextSpec | undefined, { control, canScroll, lastPage }: Preview): string {
  if (!next) return 'Only this page is read.';
  if (next !== 'auto' && 'param' in next) return `Counts up “${next.param}” in the address.`;
  if (next !== 'auto' && 'scroll' in next) return 'Scrolls until no more rows come.';
  if (!control && next !== 'auto') return 'The Next button that you chose is not on this page.';
  if (!control)
    return canScroll
      ? 'No Next button here. Gleaner scrolls, in case more rows come.'
      : 'No Next button here: this looks like the only page.';
  const label = control.label.slice(0, MAX_LABEL_LENGTH);
  const pages = lastPage ? `, through ${counted(lastPage, 'page')}` : '';
  if (control.kind === 'number') return `Goes by the page numbers${pages}.`;
  if (control.kind === 'more') return `Presses “${label || 'Load more'}” until all rows are there.`;
  return `Follows ${label ? `“${label}”` : 'the Next arrow'}${pages}.`;
}

/** How further pages are reached. */
export function PagerCard({ page, preview, edit, pick }: PageTools): JSX.Element {
  const setNext = (next?: NextSpec): void => edit(() => ({ ...page, next }));
  return (
    <section class="card stack" aria-label="Further pages">
      <p class="break">
        <strong>Further pages.</strong> {inWords(page.next, preview)}
      </p>
      <div class="row wrap">
        <button onClick={() => pick('control')}>
          <Icon name="pointer" /> Pick the Next button
        </button>
        {page.next !== 'auto' && (
          <button class="quiet" onClick={() => setNext('auto')}>
            Find them for me
          </button>
        )}
        {page.next && (
          <button class="quiet" onClick={() => setNext()}>
            Only this page
          </button>
        )}
      </div>
    </section>
  );
}
