import type { Change } from '../../model/run/change';
import type { LogEvent } from '../../model/run/log';
import { asMessage } from '../../model/run/message';

/** What the log says of a change that is stored. A single page that was read well has no `end`. */
export function eventsOf({ task, page, endReason }: Change): LogEvent[] {
  if (!task) return [];
  const { before, after } = task;
  const events: LogEvent[] = [];
  if (page) {
    const rows = page.records.filter(({ values }) => values).length;
    events.push({ event: 'rows', url: page.url, page: page.index + 1, rows });
  }
  const { url, failedAt, outcome, verdict, cause, pages, records, dropped = 0 } = after;
  if (outcome && !before.outcome && (verdict || outcome !== 'ok')) {
    const rows = records - dropped;
    const reason = cause ? asMessage(cause).code : (endReason ?? outcome);
    events.push({ event: 'end', url: failedAt ?? url, outcome, reason, pages, rows, verdict, cause });
  }
  return events;
}
