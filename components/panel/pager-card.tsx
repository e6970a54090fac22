import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import { counted } from '../../utils/core/words';
import type { Preview } from '../../utils/model/messages/preview';
import type { NextSpec } from '../../utils/model/recipe/schema';
import { nextTrialLines } from '../../utils/ui/builder/trials';
import { Icon } from '../ui/icon';
import type { PageTools } from './page-tools';
import { PickTrial } from './pick-trial';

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

type PagerProps = PageTools & { cookieStore?: string };

/** A picked Next, tried on the page that it leads to. */
function NextTrial({ page, rows, preview, cookieStore }: PagerProps): JSX.Element | null {
  const { next } = page;
  const { control, lastPage, document } = preview;
  const pick = JSON.stringify([next, document.url]);
  const [askedFor, setAskedFor] = useState<string>();
  if (typeof next !== 'object' || !('click' in next) || !next.like || !control) return null;
  // A frame's next page, loaded alone, is not the page that these selectors begin at.
  const address = next.click.includes('>>>') ? null : control.url;
  // What was picked by mistake may do anything, so nothing is pressed unasked.
  if (!address && askedFor !== pick) {
    return (
      <div class="row">
        <p class="muted grow">Not tried yet, since it has to be pressed.</p>
        <button class="quiet slim" onClick={() => setAskedFor(pick)}>
          Try it in another tab
        </button>
      </div>
    );
  }
  return (
    <PickTrial
      page={{ name: page.name, rows, next }}
      url={address ?? document.url}
      press={address ? undefined : 'next'}
      from={document.url}
      cookieStore={cookieStore}
      linesOf={(trial) => nextTrialLines(trial, document.url, lastPage)}
    />
  );
}

/** How further pages are reached. */
export function PagerCard(tools: PagerProps): JSX.Element {
  const { page, preview, edit, pick } = tools;
  const setNext = (next?: NextSpec): void => edit(() => ({ ...page, next }));
  return (
    <section class="card stack" aria-label="Further pages">
      <p class="break">
        <strong>Further pages.</strong> {inWords(page.next, preview)}
      </p>
      <NextTrial {...tools} />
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
