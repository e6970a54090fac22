import { RowWalk } from '../../data/store/rows';
import type { RunWriter } from '../../data/store/run-writer';
import { fileFields } from '../../model/recipe/fields';
import type { Recipe } from '../../model/recipe/schema';
import { positionBelow } from '../../model/run/keys';
import type { Task } from '../../model/run/types';
import { countRows } from '../../model/table/table';

/** The position of the page that a task reads next. */
export const nextPosition = (task: Task): string => positionBelow(task.position, task.pages);

/** A run with a limit must end with the site's first rows, so its pages are read in site order. */
export class Limits {
  private count = { pages: -1, reached: Promise.resolve(false) };

  constructor(
    private readonly writer: RunWriter,
    private readonly recipe: Recipe,
  ) {}

  get areSet(): boolean {
    const { maxPages, maxRows } = this.writer.run.options;
    return Boolean(maxPages ?? maxRows);
  }

  /** Whether a page may be read while earlier tasks still run: each must be one page, and all must fit the limit. */
  fitsBeside(earlier: Task[]): boolean {
    const { pages, options } = this.writer.run;
    const isOnePage = ({ file, level }: Task): boolean => {
      const page = this.recipe.pages[level]!;
      return Boolean(file) || !(page.next ?? page.follow ?? fileFields(page).length);
    };
    const earlierPages = earlier.filter(({ file }) => !file).length;
    return earlier.every(isOnePage) && pages + earlierPages < (options.maxPages ?? Infinity);
  }

  async reached(): Promise<boolean> {
    const { run } = this.writer;
    const { maxPages = Infinity, maxRows = Infinity } = run.options;
    if (run.pages >= maxPages) return true;
    // Counting joined rows reads every record, so skip it until some level has enough records.
    if (run.levels.every(({ records }) => records < maxRows)) return false;
    const pages = run.pages + run.tasks.ok + run.tasks.failed + run.tasks.skipped;
    if (this.count.pages !== pages) {
      this.count = { pages, reached: countRows(new RowWalk(run, this.recipe)).then((rows) => rows >= maxRows) };
    }
    return this.count.reached;
  }
}
