import type { JSX } from 'preact';
import { counted, formatDuration, formatTime } from '../../utils/core/words';
import { runsBefore } from '../../utils/data/changes/run-diff';
import { hasLongText } from '../../utils/data/export/book/plan';
import { treeOf } from '../../utils/data/map/tree';
import { warmingTimes } from '../../utils/data/map/warm-table';
import { EXIT, hasEnded, verdictOf } from '../../utils/data/report/verdict';
import { runTable, tableOf } from '../../utils/data/rows/run-table';
import { saveRepair } from '../../utils/data/store/recipes';
import { loadRun, runsOfScrape } from '../../utils/data/store/runs';
import { ask } from '../../utils/model/messages/ask';
import { hasFiles } from '../../utils/model/recipe/fields';
import type { Recipe } from '../../utils/model/recipe/schema';
import type { Run } from '../../utils/model/run/types';
import { CollectRun } from '../collections/collect-run';
import { CappedOffer } from '../run/capped-offer';
import { Repair } from '../run/repair';
import { RunDetails } from '../run/run-details';
import { RunFiles } from '../run/run-files';
import { RunStatus } from '../run/run-status';
import { useRun } from '../run/use-run';
import { DataTable } from '../table/data-table';
import { DeleteButton } from '../ui/dialog';
import { useAction, useLoaded } from '../ui/hooks';
import { Icon } from '../ui/icon';
import { Empty, Loading, Notice } from '../ui/notice';
import { AddressList } from './address-list';
import { Changes } from './changes';
import { Reader } from './reader';
import { go, startAndShow } from './route';
import { RunLog } from './run-log';
import { SiteTree } from './site-tree';

const LIVE = { rows: 5000, everyMs: 2000 };

/** Changes when the rows should be read again. A large run's stay as they were until it stops. */
const versionOf = ({ stop, updatedAt, rows }: Run): number =>
  stop ? updatedAt : rows < LIVE.rows ? Math.floor(updatedAt / LIVE.everyMs) : 0;

function Tree({ run }: { run: Run }): JSX.Element {
  const {
    value: root,
    error,
    isLoading,
  } = useLoaded(async () => treeOf(await runTable(run.id)), [run.id, versionOf(run)]);
  if (error) return <Notice tone="error">{error}</Notice>;
  if (root) return <SiteTree root={root} />;
  return isLoading ? <Loading label="Drawing the tree…" /> : <Empty icon="tree" title="No pages" />;
}

function Times({ run }: { run: Run }): JSX.Element | null {
  const { value } = useLoaded(() => warmingTimes(run), [run.id, versionOf(run)]);
  return value ? <p class="muted break">{value}</p> : null;
}

function Views({ run, recipe, view }: { run: Run; recipe: Recipe; view?: string }): JSX.Element {
  const { value: earlier = [] } = useLoaded(async () => runsBefore(run, await runsOfScrape(run.scrapeId)), [run.id]);
  const head = tableOf(run, recipe);
  const version = versionOf(run);
  const views = Object.entries({
    Tree: head.isMap && <Tree run={run} />,
    Rows: <DataTable source={{ runId: run.id, version }} head={head} hasFiles={hasFiles(recipe)} />,
    Read: hasLongText(head) && <Reader runId={run.id} version={version} />,
    Changes: run.stop && earlier.length > 0 && <Changes run={run} head={head} earlier={earlier} />,
    Pages: (
      <>
        {run.kind === 'scrape' && run.rows > 0 && <RunDetails run={run} recipe={recipe} />}
        <AddressList run={run} />
      </>
    ),
    Log: <RunLog run={run} recipe={recipe} />,
  }).filter(([, content]) => content);
  const [current, content] = views.find(([name]) => name.toLowerCase() === view) ?? views[0]!;
  return (
    <>
      <nav class="tabs" aria-label="Views of the run">
        {views.map(([name]) => (
          <a
            key={name}
            href={`#/runs/${run.id}/${name.toLowerCase()}`}
            aria-current={name === current ? 'page' : undefined}
          >
            {name}
          </a>
        ))}
      </nav>
      {content}
    </>
  );
}

export function RunPage({ runId, view }: { runId: number; view?: string }): JSX.Element {
  const { value: run, error } = useRun(runId);
  const { value: recipe } = useLoaded(async () => (await loadRun(runId)).recipe, [runId, run?.startedAt]);
  const again = useAction();
  if (run === null) return <Empty icon="table" title="This run is no longer stored" />;
  if (!run || !recipe) return error ? <Notice tone="error">{error}</Notice> : <Loading label="Opening the run…" />;
  return (
    <>
      <div class="row">
        <div class="grow">
          <h1 class="clip" title={run.name}>
            {run.name}
          </h1>
          <p class="muted">
            Run {run.id} · {formatTime(run.createdAt)}
            {run.stop && ` · ${formatDuration(run.elapsedMs)}`}
          </p>
        </div>
        <button
          disabled={!run.stop || again.isBusy}
          onClick={again.run(() => startAndShow(recipe, run.options, run.scrapeId))}
        >
          <Icon name="play" /> Run again
        </button>
        <DeleteButton
          label="Delete this run"
          loss={`Its ${counted(run.rows, 'row')} and its files will be gone.`}
          onDelete={() => ask('remove', { runId }).then(() => go('runs'))}
        />
      </div>
      {again.error && <Notice tone="error">{again.error}</Notice>}
      <RunStatus run={run} recipe={recipe} />
      <CappedOffer run={run} recipe={recipe} onStarted={(id) => go(`runs/${id}`)} />
      {verdictOf(run).code === EXIT.mismatch &&
        (run.stop?.reason === 'drift' || recipe.pages.some((page) => page.fields)) && (
          <Repair
            recipe={recipe}
            occasion={`${run.id} ${run.startedAt}`}
            onRepaired={(repaired) => saveRepair(run, repaired).then(() => go('recipes'))}
          />
        )}
      {hasEnded(run) && <CollectRun run={run} onOpen={go} />}
      {hasEnded(run) && <RunFiles run={run} recipe={recipe} />}
      {run.kind === 'warm' && <Times run={run} />}
      <Views run={run} recipe={recipe} view={view} />
    </>
  );
}
