import type { JSX } from 'preact';
import type { Goal } from '../../utils/model/messages/pointing';
import { Notice } from '../ui/notice';
import type { Pointer } from './use-pointing';

export const ASKS: Record<Goal, string> = {
  list: 'Click one row of the list that you want.',
  column: 'Click what you want as a column.',
  control: 'Click the button that leads to the next page.',
  opener: 'Click the first row, or the button in it that opens it.',
  opened: 'Click each value that you want.',
};

/** Stands in place of the Scrape button while the page is listening. */
export function PointingBar({ order, hint, stop }: Pointer): JSX.Element {
  const isPick = order?.order === 'pick';
  return (
    <Notice tone={hint ? 'warning' : 'good'} icon={isPick ? 'pointer' : 'record'}>
      <strong>{hint ?? (isPick ? ASKS[order.goal] : 'Recording. Do the steps on the page.')}</strong>
      <div class="row">
        <p class="muted grow">{isPick ? '↑ takes in more, Esc cancels.' : 'Passwords are not recorded.'}</p>
        <button onClick={stop}>{isPick ? 'Cancel' : 'Done'}</button>
      </div>
    </Notice>
  );
}
