import { browser } from 'wxt/browser';
import { formatTime } from '../../core/words';
import { csvOptionsFor } from '../../data/encode/csv';
import { safeName } from '../../data/encode/file-name';
import { tableDownload } from '../../data/export/download';
import { verdictOf } from '../../data/report/verdict';
import { shownTable } from '../../data/rows/shown-table';
import { offscreen } from '../../engine/browser/offscreen';
import type { Run } from '../../model/run/types';
import type { FileFormat } from '../../model/schedule/schema';

const POLL_MS = 200;
// A browser that asks where to save each file waits for an answer that may never come.
const DEADLINE_MS = 120_000;

/** The file is opened far from Gleaner's summary, so its name says if rows are missing. */
function fileNameOf(run: Run, format: FileFormat): string {
  const time = formatTime(run.createdAt).replace(':', '.');
  return `${safeName(run.name)} ${time}${verdictOf(run).code ? ' (incomplete)' : ''}.${format}`;
}

/** Waits until a download is on the disk, and gives its path. */
async function completed(id: number): Promise<string> {
  const deadline = Date.now() + DEADLINE_MS;
  while (Date.now() < deadline) {
    const [item] = await browser.downloads.search({ id });
    if (item?.state === 'complete') return item.filename;
    if (item?.state !== 'in_progress')
      throw new Error(`the browser stopped the download (${item?.error ?? 'removed'})`);
    await new Promise((resolve) => setTimeout(resolve, POLL_MS));
  }
  throw new Error('the browser did not finish the download, and may be asking where to save it');
}

/** Saves a run's rows to the downloads folder, with no page open. Gives the name that the file got. */
export async function saveRunFile(run: Run, format: FileFormat, onNote: (note: string) => void): Promise<string> {
  if (!(await browser.permissions.contains({ permissions: ['downloads'] })))
    throw new Error('Gleaner is not allowed to save files. Press Edit, save the schedule, and allow it');
  const options = format === 'csv' ? csvOptionsFor(navigator.language) : {};
  const { content } = await tableDownload(await shownTable(run.id), format, { ...options, onNote });
  const url = await offscreen('blobAddress', content);
  try {
    const filename = fileNameOf(run, format);
    const path = await completed(
      await browser.downloads.download({ url, filename, saveAs: false, conflictAction: 'uniquify' }),
    );
    return path.split(/[\\/]/).at(-1) ?? filename;
  } finally {
    await offscreen('releaseBlob', url);
  }
}
