import type { JSX } from 'preact';
import { useRef, useState } from 'preact/hooks';
import { browser } from 'wxt/browser';
import { blobOf } from '../../utils/core/streams';
import { capitalised, formatCount } from '../../utils/core/words';
import { writeZip } from '../../utils/data/encode/zip';
import { lineOf } from '../../utils/data/report/lines';
import { entryInWords, isTrouble } from '../../utils/data/report/log-lines';
import { KEPT_ENTRIES, restOfLog, type LogPart } from '../../utils/data/store/log';
import { tasksWithSnapshots } from '../../utils/data/store/snapshots';
import type { Recipe } from '../../utils/model/recipe/schema';
import type { LogEntry } from '../../utils/model/run/log';
import type { Run, Task } from '../../utils/model/run/types';
import { bugReport, REPORT_HOLDS, REPORT_LACKS } from '../../utils/ui/bug-report/report';
import { saveFile } from '../ui/files';
import { useAction, useLoaded, type Loaded } from '../ui/hooks';
import { Icon } from '../ui/icon';
import { Empty, Loading, Notice } from '../ui/notice';
import { SnapshotDialog } from './snapshot-dialog';

const PAGE_SIZE = 200;
const MAX_SNAPSHOTS = 20;
const LIVE_EVERY_MS = 1000;

function BugReport({ run, recipe }: { run: Run; recipe: Recipe }): JSX.Element {
  const action = useAction();
  async function save(): Promise<void> {
    const versions = { gleaner: browser.runtime.getManifest().version, browser: navigator.userAgent };
    const zip = await blobOf(writeZip(bugReport(run, recipe, versions)), 'application/zip');
    saveFile(`gleaner-report-${run.id}.zip`, zip);
  }
  return (
    <section class="card row wrap bug-report" aria-label="Report for a bug">
      <p class="muted">
        A report holds {REPORT_HOLDS}. {REPORT_LACKS}
      </p>
      <button disabled={action.isBusy} onClick={action.run(save)}>
        <Icon name="download" /> Save a report for a bug
      </button>
      {action.error && <Notice tone="error">{action.error}</Notice>}
    </section>
  );
}

function Snapshots({ run }: { run: Run }): JSX.Element | null {
  const [shown, setShown] = useState<Task>();
  const { value: tasks = [] } = useLoaded(
    () => tasksWithSnapshots(run.id, MAX_SNAPSHOTS),
    [run.id, run.tasks.failed, run.tasks.short, run.stop?.reason],
  );
  if (!tasks.length) return null;
  return (
    <section class="card stack" aria-label="Snapshots">
      <h2>Pages that failed or ended a list in doubt</h2>
      {tasks.map((task) => {
        const { url, failedAt, cause = '' } = lineOf(task);
        return (
          <div class="row" key={task.key}>
            <div class="grow">
              <p class="clip">{failedAt ?? url}</p>
              <p class="muted break">{capitalised(cause)}</p>
            </div>
            <button onClick={() => setShown(task)}>What came back</button>
          </div>
        );
      })}
      {shown && <SnapshotDialog task={shown} onClose={() => setShown(undefined)} />}
    </section>
  );
}

/** Reads only what has been added since the last time. */
function useLog({ id, stop, startedAt }: Run): Loaded<LogEntry[]> {
  const known = useRef<LogPart>({ entries: [], next: 0 });
  async function load(): Promise<LogEntry[]> {
    const before = known.current;
    const isOverlong = before.entries.length > KEPT_ENTRIES.last * 2;
    const { entries, next } = await restOfLog(id, isOverlong ? 0 : before.next);
    if (entries.length) known.current = { entries: isOverlong ? entries : before.entries.concat(entries), next };
    return known.current.entries;
  }
  return useLoaded(load, [id, startedAt, stop?.reason], stop ? undefined : LIVE_EVERY_MS);
}

const Line = (entry: LogEntry): JSX.Element => (
  <tr class={isTrouble(entry) ? 'trouble' : undefined}>
    <td class="number muted">{new Date(entry.time).toLocaleTimeString('sv')}</td>
    <td class="break">{entryInWords(entry)}</td>
    <td class="break muted">{'url' in entry && entry.url}</td>
  </tr>
);

function Entries({ run }: { run: Run }): JSX.Element {
  const { value: all, error } = useLog(run);
  const [showsAll, setShowsAll] = useState(true);
  const [limit, setLimit] = useState(PAGE_SIZE);
  if (error) return <Notice tone="error">{error}</Notice>;
  if (!all) return <Loading label="Reading the log…" />;
  if (!all.length) return <Empty icon="info" title="This run has no log" />;
  const troubles = all.filter(isTrouble);
  const entries = showsAll ? all : troubles;
  return (
    <>
      <div class="row wrap">
        <button class="chip" aria-pressed={showsAll} onClick={() => setShowsAll(true)}>
          Everything {formatCount(all.length)}
        </button>
        <button class="chip" aria-pressed={!showsAll} onClick={() => setShowsAll(false)}>
          Troubles {formatCount(troubles.length)}
        </button>
        <span class="grow" />
        {entries.length > limit && <button onClick={() => setLimit(limit * 2)}>Show earlier entries</button>}
      </div>
      <table class="list log" aria-label="Log">
        <thead>
          <tr>
            <th>Time</th>
            <th>What happened</th>
            <th>Page</th>
          </tr>
        </thead>
        <tbody>{entries.slice(-limit).map(Line)}</tbody>
      </table>
    </>
  );
}

/** What a run did and why, the pages that went wrong, and a report of both. */
export const RunLog = ({ run, recipe }: { run: Run; recipe: Recipe }): JSX.Element => (
  <>
    <BugReport run={run} recipe={recipe} />
    <Snapshots run={run} />
    <Entries key={run.id} run={run} />
  </>
);
