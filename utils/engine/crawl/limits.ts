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

  get apply(): boolean {
    const { maxPages, maxRows } = this.writer.run.options;
    return Boolean(maxPages ?? maxRows);
  }

  /** Whether a page may be read beside the tasks that come before it, since their share of the limit is known. */
  fitsBeside(earlier: Task[]): boolean {
    const { pages, options } = this.writer.run;
    const isOnePage = ({ file, level }: Task): boolean => {
      const page = this.recipe.pages[level]!;
      return Boolean(file) || !(page.next ?? page.follow ?? fileFields(page).length);
    };
    return (
      earlier.every(isOnePage) && pages + earlier.filter(({ file }) => !file).length < (options.maxPages ?? Infinity)
    );
  }

  async reached(): Promise<boolean> {
    const { run } = this.writer;
    const { maxPages = Infinity, maxRows = Infinity } = run.options;
    if (run.pages >= maxPages) return true;
    // Rows are records joined, and counting them means reading them all, so that waits until there could be enough.
    if (run.levels.every(({ records }) => records < maxRows)) return false;
    const pages = run.pages + run.tasks.ok + run.tasks.failed + run.tasks.skipped;
    if (this.count.pages !== pages) {
      this.count = { pages, reached: countRows(new RowWalk(run, this.recipe)).then((rows) => rows >= maxRows) };
    }
    return this.count.reached;
  }
}
