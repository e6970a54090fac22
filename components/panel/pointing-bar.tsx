import type { JSX } from 'preact';
import { useLayoutEffect, useRef } from 'preact/hooks';
import type { Goal } from '../../utils/model/messages/pointing';
import { Icon } from '../ui/icon';
import './pointing-bar.css';
import type { Pointer } from './use-pointing';

const ASKS: Record<Goal, string> = {
  list: 'Click one row of the list that you want.',
  column: 'Click what you want as a column.',
  control: 'Click the button that leads to the next page.',
  opener: 'Click the first row, or the button in it that opens it.',
  opened: 'Click each value that you want.',
};

/** Stands in place of the Scrape button while the page is listening, and takes the keys that move the outline. */
export function PointingBar({ order, hint, outlined, stop }: Pointer): JSX.Element {
  const bar = useRef<HTMLDivElement>(null);
  useLayoutEffect(() => bar.current?.focus(), [order]);
  const goal = order?.order === 'pick' ? order.goal : undefined;
  const picksSeveral = goal === 'opened';
  const pickEnd = picksSeveral ? 'Stop pointing' : 'Cancel';
  return (
    // A screen reader keeps the arrow keys for itself, except in an application.
    <div
      ref={bar}
      class={`notice pointing ${hint ? 'warning' : 'good'}`}
      role={goal ? 'application' : 'group'}
      tabIndex={0}
      aria-labelledby="pointing-ask"
      aria-describedby="pointing-keys"
    >
      <Icon name={goal ? 'pointer' : 'record'} />
      <div class="stack grow">
        <strong id="pointing-ask" aria-live="polite">
          {hint ?? (goal ? ASKS[goal] : 'Recording. Do the steps on the page.')}
        </strong>
        {goal && (
          <p class="outlined clip" aria-live="polite">
            {outlined || <span class="muted">Or press → to choose by keyboard.</span>}
          </p>
        )}
        <div class="row">
          <p id="pointing-keys" class="muted grow keys">
            {goal ? (
              <>
                <span>← → move,</span> <span>↑ ↓ take in more or less,</span> <span>Enter chooses,</span>{' '}
                <span>{picksSeveral ? 'Esc stops pointing.' : 'Esc cancels.'}</span>
              </>
            ) : (
              'Passwords are not recorded.'
            )}
          </p>
          <button onClick={stop}>{goal ? pickEnd : 'Done'}</button>
        </div>
      </div>
    </div>
  );
}
