import { siteOf } from '../../core/urls';
import { counted, formatCount, formatDuration } from '../../core/words';
import type { Run } from '../../model/run/types';

export interface Progress {
  /** From 0 to 1, if anything tells how much there is. */
  share?: number;
  /** Pages done, rate and time left. */
  facts: string[];
  /** What holds the run up, if anything does. */
  waiting?: string;
}

function pagesInAll({ pages, tasks, starts, seeded, announced, lastPage, levels }: Run): number | undefined {
  const unread = tasks.queued + starts - seeded;
  if (unread > 1 || Object.values(tasks).reduce((a, b) => a + b) > 1) return pages + unread;
  const records = levels[0]?.records;
  if (announced && records && records <= announced) return Math.ceil((announced / records) * pages);
  return lastPage && lastPage >= pages ? lastPage : undefined;
}

export function progressOf(run: Run, now = Date.now()): Progress {
  const { pages, rows, waiting, options } = run;
  const byRows = options.maxRows && rows ? Math.ceil((options.maxRows / rows) * pages) : Infinity;
  const all = Math.max(pages, Math.min(pagesInAll(run) ?? Infinity, options.maxPages ?? Infinity, byRows));
  const rate = ((pages - run.pagesAtStart) * 1000) / Math.max(1, now - run.startedAt);
  const hasRate = !run.stop && pages - run.pagesAtStart > 1;
  const isKnown = Number.isFinite(all) && all > 0;
  const facts = [
    isKnown ? `${formatCount(pages)} of ${counted(all, 'page')}` : counted(pages, 'page'),
    hasRate && (rate < 1 ? `${Math.ceil(rate * 60)} a minute` : `${rate.toFixed(rate < 10 ? 1 : 0)} a second`),
    hasRate && isKnown && all > pages && `${formatDuration(((all - pages) / rate) * 1000)} left`,
  ].filter((fact) => fact !== false);
  const progress = { share: isKnown ? pages / all : undefined, facts };
  if (run.stop || !waiting) return progress;
  if (waiting.for === 'tab') {
    const tab = waiting.title ? `the tab “${waiting.title}”` : 'its tab';
    return { ...progress, waiting: `Waiting for ${tab}: this list loads only while it is on screen.` };
  }
  if (waiting.until <= now) return progress;
  return { ...progress, waiting: `Waiting ${formatDuration(waiting.until - now)}, as ${siteOf(waiting.url)} asked.` };
}
