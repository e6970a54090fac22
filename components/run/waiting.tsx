import type { JSX } from 'preact';
import { progressOf } from '../../utils/data/report/progress';
import { showTab } from '../../utils/engine/browser/show-tab';
import type { Run } from '../../utils/model/run/types';
import { Notice } from '../ui/notice';

/** What holds a run up, if anything does. */
export function Waiting({ run }: { run: Run }): JSX.Element | null {
  const { waiting } = progressOf(run);
  const tabId = run.waiting?.for === 'tab' ? run.waiting.tabId : undefined;
  if (!waiting) return null;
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
