import { isFilled } from '../../model/recipe/fields';
import { isStart } from '../../model/run/keys';
import { findingOf } from '../../model/run/task-kinds';
import type { Level, Run, StoredRecord, Task } from '../../model/run/types';
import { tallyForms } from '../../model/run/unsettled';
import { isLeftOut } from '../../model/verdict/evidence';
import { searchOf } from '../../model/run/search';

export const emptyLevel = (): Level => ({
  learned: { columns: [], habits: {} },
  firstSeen: {},
  records: 0,
  filledRecords: 0,
  dropped: 0,
  known: 0,
  filled: [],
  flagged: [],
  repeated: 0,
  path: { fetched: 0, rendered: 0, round: 0 },
});

// Each page may have titles of its own.
const MAX_COUNTED_GROUPS = 300;

/** Counts records into their level, or out of it. Gives how many of them are rows. */
export function tallyRecords(level: Level, records: StoredRecord[], sign: 1 | -1): number {
  const filled = new Map(level.filled);
  const flagged = new Map(level.flagged);
  const add = (counts: Map<string, number>, key: string): unknown => counts.set(key, (counts.get(key) ?? 0) + sign);
  const before = level.records;
  for (const { values, groups = {}, known, mark, warnings = [] } of records) {
    if (isLeftOut(mark)) {
      // Where pages meet, the copy is a part of the paging, and no news.
      if (mark !== 'boundary') level.duplicates = (level.duplicates ?? 0) + sign;
      continue;
    }
    const keys = values ? Object.keys(values).filter((key) => isFilled(values[key])) : [];
    level[values ? 'records' : known ? 'known' : 'dropped'] += sign;
    if (keys.length) level.filledRecords += sign;
    for (const key of keys) add(filled, key);
    // A group's id is the key of its column, to which these values may yet move.
    for (const id of Object.values(groups).flat())
      if (filled.has(id) || (sign > 0 && filled.size < MAX_COUNTED_GROUPS)) add(filled, id);
    for (const key of warnings) add(flagged, key);
  }
  level.filled = [...filled];
  level.flagged = [...flagged];
  tallyForms(level, records, sign);
  return level.records - before;
}

function tallyVerdict(run: Run, { verdict }: Task, sign: 1 | -1): void {
  if (!verdict) return;
  if (verdict.status === 'incomplete') {
    run.shortfall = sign > 0 ? { code: 'signs', signs: verdict.signs } : undefined;
    return;
  }
  const ending = verdict.status === 'confirmed' ? verdict.proof : verdict.doubt;
  run.endings = { ...run.endings, [ending]: (run.endings?.[ending] ?? 0) + sign };
  if (verdict.status === 'unconfirmed' && verdict.remarks) {
    run.remarks = { ...run.remarks, [ending]: sign > 0 ? verdict.remarks : undefined };
  }
}

const MAX_NAMED_SEARCHES = 10;

function tallySearch(run: Run, task: Task, sign: 1 | -1): void {
  // Days without rows are usual, and are only counted.
  const words = task.outcome === 'empty' && !task.window ? searchOf(task)?.words.join(', ') : undefined;
  if (!words) return;
  const others = run.foundNothing?.filter((one) => one !== words) ?? [];
  run.foundNothing = sign > 0 ? [...others, words].slice(0, MAX_NAMED_SEARCHES) : others;
}

/** Counts a task into its run, or out of it. */
export function tallyTask(run: Run, task: Task, sign: 1 | -1): void {
  if (task.leftAlone) {
    run.unfollowed = { ...run.unfollowed, unsafe: (run.unfollowed?.unsafe ?? 0) + sign };
    return;
  }
  run.tasks[task.outcome ?? 'queued'] += sign;
  const finding = findingOf(task);
  if (finding) run.checks = { ...run.checks, [finding]: (run.checks?.[finding] ?? 0) + sign };
  if (task.file?.hasMore) run.pressesWithMore = (run.pressesWithMore ?? 0) + sign;
  tallyVerdict(run, task, sign);
  tallySearch(run, task, sign);
  run.pages += sign * task.pages;
  if (isStart(task) && task.announced !== undefined) run.announced = (run.announced ?? 0) + sign * task.announced;
}
