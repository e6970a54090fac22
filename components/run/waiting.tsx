import type { JSX } from 'preact';
import { progressOf, triesInWords, type PageHang } from '../../utils/data/report/progress';
import { showTab } from '../../utils/engine/browser/show-tab';
import type { Run } from '../../utils/model/run/types';
import { Notice } from '../ui/notice';

const MAX_HANGS = 3;

/** The seconds count on, and are not read out. */
const Hangs = ({ hangs }: { hangs: PageHang[] }): JSX.Element => (
  <ul class="bare-list stack hangs" aria-label="Slow pages" aria-live="off">
    {hangs.slice(0, MAX_HANGS).map((hang) => (
      <li>
        <p class="break">
          Waiting for {hang.awaited} <span class="muted tries">({triesInWords(hang)})</span>
        </p>
        <p class="muted break">{hang.url.replace(/^https?:\/\//, '')}</p>
      </li>
    ))}
  </ul>
);

/** What holds a run up, if anything does. */
export function Waiting({ run }: { run: Run }): JSX.Element | null {
  const { waiting, hangs } = progressOf(run);
  const tabId = run.waiting?.for === 'tab' ? run.waiting.tabId : undefined;
  if (!waiting) return hangs.length ? <Hangs hangs={hangs} /> : null;
  return (
    <Notice tone="warning">
      <p class="break">{waiting}</p>
      {tabId !== undefined && (
        <div class="row">
          <button class="primary" onClick={() => void showTab(tabId).catch(() => {})}>
            Show it
          </button>
        </div>
      )}
    </Notice>
  );
}
