import { fieldsOf } from '../../model/recipe/fields';
import type { Recipe } from '../../model/recipe/schema';
import { fillIn } from '../../model/recipe/template';
import type { Inputs, Task, Value } from '../../model/run/types';
import type { Column, Row } from '../../model/table/columns';
import { cellText } from '../../model/table/table';
import { db } from '../store/db';
import type { FileNames } from './names';
import { pageAt } from '../../model/recipe/levels';

/** Puts the paths of a run's downloads into its rows, in place of their keys. */
export class FilePaths {
  private readonly fileColumns: number[];
  private readonly templates: (string | undefined)[];

  constructor(
    private readonly runId: number,
    recipe: Recipe,
    private readonly columns: Column[],
    private readonly names: FileNames,
  ) {
    this.fileColumns = columns.flatMap(({ type }, i) => (type === 'file' ? [i] : []));
    this.templates = columns.map(({ level, key, type }) => {
      if (type !== 'file') return undefined;
      return level < 0 ? 'pages/' : new Map(fieldsOf(pageAt(recipe, level))).get(key)?.name;
    });
  }

  /** Gives the downloads that these rows are the first to name. One that failed or is still to come is null. */
  async fillIn(rows: Row[]): Promise<Task[]> {
    const { names, fileColumns, runId } = this;
    const keys = new Set(fileColumns.flatMap((i) => rows.flatMap((row) => (row[i] ?? []) as string | string[])));
    const unknown = [...keys].filter((key) => !names.known(key));
    const tasks = unknown.length ? await db.tasks.bulkGet(unknown.map((key) => [runId, key])) : [];
    const stored = new Map(tasks.flatMap((task) => (task?.outcome === 'ok' ? [[task.key, task]] : [])));
    for (const row of rows) {
      for (const i of fileColumns) {
        const pathOf = (key: Value): string | null => {
          const task = stored.get(key as string);
          return names.known(key as string) ?? (task ? names.assign(task, this.wantedName(row, i)) : null);
        };
        row[i] = Array.isArray(row[i]) ? row[i].map(pathOf) : pathOf(row[i] ?? null);
      }
    }
    return [...stored.values()];
  }

  /** Only the template's own slashes make folders. */
  private wantedName(row: Row, column: number): string[] | undefined {
    const template = this.templates[column];
    if (!template) return undefined;
    const inputs = row[this.columns.findIndex(({ name }) => name === '_inputs')] as Inputs | null | undefined;
    const values = { ...inputs, ...Object.fromEntries(this.columns.map(({ name }, i) => [name, cellText(row[i])])) };
    return template.split('/').map((part) => fillIn(part, values));
  }
}
