import { useEffect, useRef, useState } from 'preact/hooks';
import { browser } from 'wxt/browser';
import { hasEnded } from '../../utils/data/report/verdict';
import { oweFiles } from '../../utils/ui/builder/owed-files';
import {
  driverOf,
  isOnScreen,
  runBeside,
  runForClick,
  worthShowing,
  type Choices,
  type Listed,
  type PanelRun,
} from '../../utils/ui/builder/panel-runs';
import { useOwedFiles } from '../run/files-delivery';
import { useRuns } from '../run/use-run';
import { useLoaded } from '../ui/hooks';
import { useStored } from './use-stored';
import type { FrontTab } from './use-tab';

/** Earlier releases stored the latest run alone. */
interface Stored extends Partial<PanelRun> {
  earlier?: PanelRun[];
}

export interface PanelRuns {
  shown?: Listed;
  others: Listed[];
  /** No run is reading the tab, so it can be previewed. */
  isTabFree: boolean;
  show(runId: number): void;
  leave(): void;
  add(started: PanelRun): void;
}

const entriesOf = ({ earlier = [], runId, ...latest }: Stored): PanelRun[] =>
  runId === undefined ? earlier : [{ ...latest, runId }, ...earlier];

/** The runs of all panels, and the one that this panel shows. Undefined until that is known. */
export function usePanelRuns(tab: FrontTab | undefined): PanelRuns | undefined {
  const [stored, updateStored] = useStored<Stored>('local', 'latest-run', {});
  const entries = entriesOf(stored ?? {});
  if (tab?.drivenBy !== undefined && !entries.some(({ runId }) => runId === tab.drivenBy))
    entries.push({ runId: tab.drivenBy });
  const { value: runs = [], isLoading } = useRuns(entries.map(({ runId }) => runId));
  const listed = entries.flatMap((entry) => runs.flatMap((run) => (run?.id === entry.runId ? { ...entry, run } : [])));
  const windows = useLoaded(() => browser.windows.getAll(), [tab?.clickedAt]);
  const choices = useRef<Choices & { clickedAt?: number }>({ byTab: {}, last: null }).current;
  const [, redraw] = useState({});

  const isLoaded = tab && stored && !isLoading && !windows.isLoading;
  if (isLoaded && choices.clickedAt !== tab.clickedAt) {
    choices.clickedAt = tab.clickedAt;
    const open = windows.value?.flatMap(({ id }) => id ?? []) ?? [];
    // A recipe that was opened for editing goes before a result.
    choices.byTab[tab.id] = tab.savedId === undefined ? runForClick(listed, tab, open) : null;
  }
  const shown = tab && runBeside(listed, tab, choices);
  if (isLoaded) choices.last = shown?.runId ?? null;

  function update(change: (before: PanelRun[]) => PanelRun[]): void {
    updateStored((before) => {
      const [latest, ...earlier] = change(entriesOf(before));
      return { ...latest, earlier };
    });
  }
  const note = (runId: number, facts: Partial<PanelRun>): void =>
    update((before) => before.map((entry) => (entry.runId === runId ? { ...entry, ...facts } : entry)));

  const outdated = listed.find((one) => isOnScreen(one, shown) && hasEnded(one.run) !== Boolean(one.isSeen));
  useEffect(() => {
    if (!outdated) return;
    const { run, rowsRunId } = outdated;
    note(run.id, { isSeen: hasEnded(run) });
    // A retry makes a new ZIP.
    if (!run.stop && rowsRunId !== undefined) void oweFiles({ runId: run.id, rowsRunId });
  }, [outdated?.runId, outdated?.isSeen]);

  // A download is started on a run's screen, here or in the dashboard.
  const owed = useOwedFiles();
  useEffect(() => {
    if (!stored || !owed.length) return;
    const isNew = (all: PanelRun[], { runId }: PanelRun): boolean => !all.some((one) => one.runId === runId);
    const downloads = owed.filter((one) => one.rowsRunId !== undefined && isNew(entries, one));
    if (downloads.length) update((before) => [...before, ...downloads.filter((one) => isNew(before, one))]);
  }, [owed, Boolean(stored)]);

  // While another panel's new run loads, this one stays as it is.
  const isAwaited = tab && isLoading && !shown && (choices.byTab[tab.id] ?? tab.drivenBy) !== undefined;
  if (!tab || choices.clickedAt === undefined || isAwaited) return undefined;

  const show = (runId: number | null): void => {
    choices.byTab[tab.id] = choices.last = runId;
    redraw({});
  };
  return {
    shown,
    others: worthShowing(listed).filter((one) => !isOnScreen(one, shown)),
    isTabFree: !driverOf(listed, tab),
    show,
    leave() {
      if (shown?.run.stop) note(shown.runId, { isSeen: true });
      show(null);
    },
    add(started) {
      const isOver = ({ runId }: PanelRun): boolean =>
        entries.some((entry) => entry.runId === runId) &&
        !listed.some((one) => one.runId === runId && !(one.isSeen && hasEnded(one.run)));
      const added = { ...started, tabId: tab.id, windowId: tab.windowId };
      update((before) => [added, ...before.filter((entry) => entry.runId !== added.runId && !isOver(entry))]);
      show(started.runId);
    },
  };
}
