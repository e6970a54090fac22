import type { JSX } from 'preact';
import { browser } from 'wxt/browser';
import { counted } from '../../utils/core/words';
import type { StartPlace } from '../../utils/ui/builder/start-place';
import { Notice } from '../ui/notice';
import type { Editing } from './draft';
import type { FrontTab } from './use-tab';

interface StartProps {
  editing: Editing;
  tab: FrontTab;
}

const withoutScheme = (url: string): string => url.replace(/^https?:\/\/(?:www\.)?/, '');

/** Sends the tab to where the run starts, with its draft. */
function visit({ editing, tab }: StartProps, start: string): void {
  editing.note({ visit: { start } });
  void browser.tabs.update(tab.id, { url: start });
}

/** Stands in place of Scrape while the preview shows another page than the recipe would read. */
export function StartQuestion({ start, ...props }: StartProps & { start: string }): JSX.Element {
  const { savedId, change } = props.editing;
  const other = savedId === undefined ? 'The other one' : 'The saved one';
  // It is then another recipe, so saving it must not move the saved one and its schedules here.
  const stay = (): void => change(() => ({ startsHere: true, savedId: undefined, isNamed: false }));
  return (
    <Notice tone="warning">
      <strong>This page, or {other.toLowerCase()}?</strong>
      <p class="address" title={start}>
        The recipe starts at {withoutScheme(start)}
      </p>
      <div class="pairs">
        <button class="primary" onClick={stay}>
          This page
        </button>
        <button onClick={() => visit(props, start)}>{other}</button>
      </div>
    </Notice>
  );
}

/** Says what a run reads that does not read the tab as it stands. */
export function OtherStarts({ place, ...props }: StartProps & { place: StartPlace }): JSX.Element {
  const { kind, first, addresses, count } = place;
  if (!count) return <p class="caution">There is nothing to read yet. Fill in the values above.</p>;
  const times = count > addresses ? `, ${counted(count, 'time')} in all` : '';
  const reads =
    addresses === 1 ? `Opens ${withoutScheme(first)} afresh` : `Reads ${counted(addresses, 'address', 'addresses')}`;
  if (kind !== 'elsewhere') return <p class="muted address centred" title={first}>{`${reads}${times}.`}</p>;
  return (
    <div class="row">
      <p class="caution grow">{reads}. The preview is of another page.</p>
      <button onClick={() => visit(props, first)}>Show the first</button>
    </div>
  );
}
