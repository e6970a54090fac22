import { keyInRecord } from '../../model/reading/groups';
import { unsurePlaceKey } from '../../model/recipe/fields';
import { pageAt, levelNamed, levelsBelow, levelTree } from '../../model/recipe/levels';
import type { Capture, Recipe } from '../../model/recipe/schema';
import { isStart } from '../../model/run/keys';
import { TO_PRESS, withoutPresses } from '../../model/run/press';
import type { Inputs, Run, StoredPage, StoredRecord, Task, Value } from '../../model/run/types';
import { ColumnForms } from '../../model/run/unsettled';
import { WindowRepeats } from '../../model/run/window-repeats';
import { runColumns, type Column, type Row } from '../../model/table/columns';
import { mayBeWrong } from '../../model/table/readable';
import { Mark } from '../../model/table/table';
import { tasksAfter } from './runs';
import { TaskCache } from './task-cache';

/** A row as far as the records that led here have filled it. */
interface PartialRow {
  records: (StoredRecord | undefined)[];
  url: string;
  inputs: Inputs;
  captures?: StoredPage['captures'];
}

/** A record that is waiting to be expanded, or `gap`: something here has not been read yet. */
type Item = { level: number; record: StoredRecord; page: StoredPage; inputs?: Inputs } | 'gap';

interface Frame {
  parent: PartialRow;
  source: AsyncGenerator<Item[]>;
  items: Item[];
  /** Whether a child record was found. If none is, the parent becomes a row by itself. */
  replaced: boolean;
}

const BATCH_LIMITS = { rows: 2000, characters: 500_000 };
const TASKS_AT_ONCE = 100;

function arriveAt(row: PartialRow, { url, captures }: StoredPage): void {
  row.url = url;
  if (captures) row.captures = { ...row.captures, ...captures };
}

/** A pressed field's value is the address that the press led to. */
function noteReached({ values }: StoredRecord, field: string, { reached }: Task): void {
  const value = values?.[field];
  if (!values || !reached) return;
  values[field] = Array.isArray(value) ? [...value.filter((one) => one !== TO_PRESS), reached] : reached;
}

/** Joins a run's records into rows, by following its links from the start addresses. So the order is the site's. */
export class RowWalk {
  readonly columns: Column[];
  private readonly forms: ColumnForms[];
  private readonly cache: TaskCache;
  /** Levels that can lead back to themselves. Each of their pages is expanded once, or the walk would not end. */
  private readonly circular: boolean[];
  private readonly expanded = new Set<string>();
  private readonly limit: number;
  /** With a limit, the rows must be the first ones, so the walk stops at what has not been read. */
  private readonly stopsAtGap: boolean;

  constructor(
    private readonly run: Run,
    private readonly recipe: Recipe,
  ) {
    this.columns = runColumns(recipe, run);
    this.forms = run.levels.map((level) => new ColumnForms(level));
    this.cache = new TaskCache(run.id);
    this.circular = recipe.pages.map((_, level) => levelsBelow(recipe, level).includes(level));
    this.limit = run.options.maxRows ?? Infinity;
    this.stopsAtGap = Boolean(run.options.maxRows ?? run.options.maxPages);
  }

  /** A file field holds the keys of its downloads here. `marked` is as for a `Table`. */
  async *batches(marked = false): AsyncGenerator<Row[]> {
    const mark = marked ? this.marker() : undefined;
    const root: PartialRow = { records: [], url: '', inputs: {} };
    // An explicit stack, since a page that follows itself can lead thousands deep.
    const stack: Frame[] = [{ parent: root, source: this.startItems(), items: [], replaced: true }];
    let batch: Row[] = [];
    for (let count = 0, size = 0; stack.length && count < this.limit;) {
      const frame = stack.at(-1)!;
      const item = frame.items.pop();
      let finished: PartialRow | undefined;
      if (!item) {
        const { value, done } = await frame.source.next();
        if (!done) frame.items = value.reverse();
        else {
          stack.pop();
          if (!frame.replaced) finished = frame.parent;
        }
      } else {
        frame.replaced = true;
        if (item === 'gap' && this.stopsAtGap) break;
        if (item === 'gap') continue;
        const row = { ...frame.parent, records: [...frame.parent.records], inputs: item.inputs ?? frame.parent.inputs };
        arriveAt(row, item.page);
        row.records[item.level] = item.record;
        if (!item.record.links) finished = row;
        else stack.push({ parent: row, source: this.linkedItems(row, item.level), items: [], replaced: false });
      }
      if (!finished) continue;
      const row = this.rowOf(finished);
      if (mark) row.push(mark(finished));
      count++;
      for (const value of row) size += typeof value === 'string' ? value.length : 0;
      if (batch.push(row) < BATCH_LIMITS.rows && size < BATCH_LIMITS.characters) continue;
      yield batch;
      batch = [];
      size = 0;
    }
    if (batch.length) yield batch;
  }

  private async *startItems(): AsyncGenerator<Item[]> {
    const repeats = new WindowRepeats();
    for (let after = ''; ;) {
      const tasks = (await tasksAfter(this.run.id, after, TASKS_AT_ONCE)).filter(isStart);
      const last = tasks.at(-1);
      if (!last) return;
      after = last.key;
      await this.cache.loadFirstPages(tasks);
      for (const task of tasks) {
        if (this.circular[0]) this.expanded.add(`0 ${task.url}`);
        yield* this.itemsOf(task, this.shown(task.inputs), repeats);
      }
    }
  }

  /** Without the other ways in which a window's days were written, such as `{period.start:DD}`. */
  private shown(inputs: Inputs): Inputs {
    if (!this.run.today) return inputs;
    return Object.fromEntries(Object.entries(inputs).filter(([name]) => !/\.(?:start|end):/.test(name)));
  }

  private async *itemsOf(task: Task, inputs?: Inputs, repeats?: WindowRepeats): AsyncGenerator<Item[]> {
    for await (const page of this.cache.pagesOf(task)) {
      const filled = page.records.filter((record) => record.values);
      const kept = repeats?.newIn(task, filled) ?? filled;
      for (let from = 0; from < kept.length; from += TASKS_AT_ONCE) {
        const some = kept.slice(from, from + TASKS_AT_ONCE);
        await this.cache.loadTasks(some.flatMap(({ links = {} }) => Object.values(links).flat()));
        yield some.map((record) => ({ level: task.level, record, page, inputs }));
      }
    }
    for (const key of task.parts ?? []) {
      const part = await this.cache.task(key);
      if (part) yield* this.itemsOf(part, inputs);
    }
    if (!task.outcome) yield ['gap'];
  }

  /** Merges one-record pages into the row, then gives the records of the lists, one list after the other. */
  private async *linkedItems(row: PartialRow, from: number): AsyncGenerator<Item[]> {
    const lists: Task[] = [];
    const linking = [{ level: from, record: row.records[from]! }];
    for (const { level, record } of linking) {
      for (const [field, name] of Object.entries(pageAt(this.recipe, level).follow ?? {})) {
        const keys = (record.links && Object.hasOwn(record.links, field) && record.links[field]) || [];
        const target = pageAt(this.recipe, levelNamed(this.recipe, name));
        for (const key of keys) {
          const task = await this.cache.task(key);
          if (!task || this.wasExpanded(task)) continue;
          row.url = task.url;
          if (task.via) noteReached(record, field, task);
          const mayGiveSeveralRows = target.rows || keys.length > 1 || task.pages > 1 || task.parts;
          if (mayGiveSeveralRows || !task.outcome) {
            lists.push(task);
            continue;
          }
          for await (const page of this.cache.pagesOf(task)) {
            const [only] = page.records;
            if (!only?.values) continue;
            row.records[task.level] = only;
            arriveAt(row, page);
            linking.push({ level: task.level, record: only });
          }
        }
      }
    }
    for (const task of lists) yield* this.itemsOf(task);
  }

  private wasExpanded({ level, url, via }: Task): boolean {
    if (!this.circular[level] || via) return false;
    const { size } = this.expanded;
    return this.expanded.add(`${level} ${url}`).size === size;
  }

  /** Tells for each row in turn which of its records the row before had too. */
  private marker(): (row: PartialRow) => string {
    const tree = levelTree(this.recipe);
    let before: PartialRow['records'] = [];
    return ({ records }) => {
      const marks: string[] = this.recipe.pages.map(() => Mark.absent);
      for (const { level, parent } of tree.filter(({ level }) => records[level])) {
        marks[level] = records[level] === before[level] && marks[parent] !== Mark.new ? Mark.same : Mark.new;
      }
      before = records;
      return marks.join('');
    };
  }

  private rowOf({ records, url, inputs, captures }: PartialRow): Row {
    const settled = ({ level, key }: Pick<Column, 'level' | 'key'>): Value | undefined => {
      const record = records[level];
      return record?.unsettled && this.forms[level]?.settle(record, key);
    };
    return this.columns.map(({ level, key, type, group }) => {
      if (level >= 0) {
        const held = keyInRecord({ key, group }, records[level]?.groups, this.run.levels[level]?.learned.splitGroups);
        if (held === undefined) return null;
        return settled({ level, key: held }) ?? withoutPresses(records[level]?.values?.[held]);
      }
      if (type === 'file') return captures?.[key as Capture] ?? null;
      if (key === '_url') return url;
      if (key === '_inputs') return Object.keys(inputs).length ? inputs : null;
      const flagged = this.columns.flatMap((column) => {
        const warnings = records[column.level]?.warnings ?? [];
        const isUnconverted = warnings.includes(column.key) && settled(column) === undefined;
        const isUnsure = warnings.includes(unsurePlaceKey(column.key));
        return [...(isUnconverted ? [column.name] : []), ...(isUnsure ? [mayBeWrong(column.name)] : [])];
      });
      return flagged.length ? flagged : null;
    });
  }
}
