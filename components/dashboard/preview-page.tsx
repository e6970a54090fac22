import type { JSX } from 'preact';
import { browser } from 'wxt/browser';
import { counted } from '../../utils/core/words';
import { loadWide } from '../../utils/ui/builder/wide-preview';
import { useLoaded } from '../ui/hooks';
import { Icon } from '../ui/icon';
import { Empty } from '../ui/notice';
import { RowsTable } from '../ui/rows-table';

async function goBack(tabId: number): Promise<void> {
  await browser.tabs.update(tabId, { active: true }).catch(() => {});
  window.close();
}

/** The panel's preview at full width. */
export function PreviewPage(): JSX.Element | null {
  const { value: preview } = useLoaded(loadWide, []);
  if (preview === undefined) return null;
  if (!preview) return <Empty icon="table" title="This preview is no longer kept" />;
  const { name, count, rows, tabId } = preview;
  return (
    <>
      <div class="row">
        <div class="grow">
          <h1 class="clip">{name}</h1>
          <p class="muted">
            A preview of {rows.length < count && `the first ${rows.length} of `}the {counted(count, 'row')} on the page.
            Nothing is scraped yet.
          </p>
        </div>
        <button class="primary" autoFocus onClick={() => void goBack(tabId)}>
          <Icon name="left" /> Back to the page
        </button>
      </div>
      <div class="wide-preview">
        <RowsTable {...preview} label="Preview" />
      </div>
    </>
  );
}
