import type { JSX } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import { fileColumnsOf, recipeForFiles, scrapeIdOfFiles, type FileColumn } from '../../utils/data/files/named-files';
import { filesStored, hasEnded } from '../../utils/data/report/verdict';
import { laidOutRun, shownTableOf } from '../../utils/data/rows/shown-table';
import { loadLayout } from '../../utils/data/store/layouts';
import { latestRunOfScrape, loadRun } from '../../utils/data/store/runs';
import { isWebAddress } from '../../utils/core/urls';
import { ask } from '../../utils/model/messages/ask';
import type { Recipe } from '../../utils/model/recipe/schema';
import { Starts } from '../../utils/model/recipe/starts';
import type { Run } from '../../utils/model/run/types';
import { quoted } from '../../utils/model/table/shown';
import { requestAccess } from '../../utils/ui/builder/access';
import { oweFiles } from '../../utils/ui/builder/owed-files';
import { useAction, useLoaded } from '../ui/hooks';
import { Icon } from '../ui/icon';
import { Notice } from '../ui/notice';
import { useLive } from '../ui/use-live';
import { saveFilesOf } from './files-delivery';
import { RunStatus } from './run-status';
import { SaveMarkdown } from './save-markdown';
import { useRun } from './use-run';

interface RunFilesProps {
  run: Run;
  recipe: Recipe;
}

interface DownloadsProps {
  runId: number;
  rowsRunId: number;
  label: string;
  takesFocus: boolean;
}

/** A run of downloads. */
function Downloads({ runId, rowsRunId, label, takesFocus }: DownloadsProps): JSX.Element | null {
  const { value: run } = useRun(runId);
  const { value: recipe } = useLoaded(async () => (await loadRun(runId)).recipe, [runId]);
  const action = useAction();
  const hasFiles = Boolean(run && hasEnded(run) && filesStored(run));
  const save = action.run(() => saveFilesOf(run!));
  const isOn = run?.stop === null;
  const [wasStopped, setWasStopped] = useState(false);
  useEffect(() => {
    // A retry makes a new ZIP.
    if (isOn && wasStopped) void oweFiles({ runId, rowsRunId });
    setWasStopped(Boolean(run?.stop));
  }, [isOn, Boolean(run)]);
  if (!run || !recipe) return null;
  return (
    <div class="stack" role="group" aria-label={label}>
      <RunStatus run={run} recipe={recipe} takesFocus={takesFocus} />
      {hasFiles && (
        <div class="row">
          <button class="grow break" disabled={action.isBusy} onClick={save}>
            <Icon name="download" /> Save {label} as a ZIP
          </button>
        </div>
      )}
      {action.error && <Notice tone="error">{action.error}</Notice>}
    </div>
  );
}

function Offer({
  run,
  recipe,
  column,
  urls,
  label,
}: RunFilesProps & FileColumn & { label: string }): JSX.Element | null {
  const scrapeId = scrapeIdOfFiles(run, column);
  const { value: earlier, isLoading } = useLive(async () => {
    const latest = await latestRunOfScrape(scrapeId);
    // Rows that came after it, by a retry, have files that it lacks.
    return latest && latest.createdAt >= run.startedAt ? latest.id : null;
  }, [scrapeId, run.startedAt]);
  const [isStartedHere, setIsStartedHere] = useState(false);
  const action = useAction();

  async function start(): Promise<void> {
    const from = new Starts(recipe).at(0).url;
    await requestAccess([from, ...urls].filter(isWebAddress));
    const files = await recipeForFiles(laidOutRun(run, recipe, await loadLayout(run.id)), column, from);
    const { concurrency, delayMs, backoffMs, render, obeyRobots, cookieStore } = run.options;
    setIsStartedHere(true);
    const runId = await ask('start', {
      recipe: files,
      scrapeId,
      options: { concurrency, delayMs, backoffMs, render, obeyRobots, cookieStore },
    });
    await oweFiles({ runId, rowsRunId: run.id });
  }

  if (isLoading) return null;
  if (earlier)
    return <Downloads key={earlier} runId={earlier} rowsRunId={run.id} label={label} takesFocus={isStartedHere} />;
  return (
    <>
      <div class="row run-files">
        <button class="break" disabled={action.isBusy} onClick={action.run(start)}>
          <Icon name="download" /> Download {label}
        </button>
      </div>
      {action.error && <Notice tone="error">{action.error}</Notice>}
    </>
  );
}

/** Offers to download the pictures and other files that a finished run's columns name. */
export function RunFiles({ run, recipe }: RunFilesProps): JSX.Element {
  const { value: layout } = useLive(() => loadLayout(run.id), [run.id]);
  const { value: found = [] } = useLoaded(
    async () => (run.kind === 'scrape' ? fileColumnsOf(await shownTableOf(run, recipe)) : []),
    [run.id, run.updatedAt, layout],
  );
  const labelOf = ({ noun, column }: FileColumn): string =>
    found.length > 1 ? `the ${noun}s in ${quoted(column.name)}` : `the ${noun}s`;
  return (
    <>
      {recipe.pages[0]?.map?.markdown && run.rows > 0 && <SaveMarkdown run={run} />}
      {found.map((one) => (
        <Offer key={scrapeIdOfFiles(run, one.column)} run={run} recipe={recipe} label={labelOf(one)} {...one} />
      ))}
    </>
  );
}
