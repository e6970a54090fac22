import { readsSitemap } from '../../model/recipe/fields';
import { reasonNotToFollow } from '../../model/harm/policy';
import { maskTokens } from '../../model/harm/tokens';
import { kindOf, type RunKind } from '../../model/recipe/kinds';
import type { RunOptions } from '../../model/recipe/options';
import type { Recipe } from '../../model/recipe/schema';
import { Halt, VisitError } from '../../model/run/errors';
import { isStart } from '../../model/run/keys';
import { isFileTask, isPressedFile } from '../../model/run/task-kinds';
import type { Task } from '../../model/run/types';
import { contactsAttempt } from '../contacts/visit';
import { sitemapAttempt } from '../map/sitemap-rows';
import { Mapper, mayStartMapTask } from '../map/visit';
import { warmPage } from '../map/warm';
import { ListVisit } from '../paging/list-visit';
import { PageLoader } from '../paging/page-loader';
import { downloadByPress } from '../press/pressed-file';
import { compareLast } from '../visit/comparison';
import { download } from '../visit/download';
import type { VisitHost, Visitor } from '../visit/host';
import { levelOf } from '../visit/level';
import { TaskWriter } from '../visit/task-writer';
import { withRetries, type Attempt } from '../visit/retries';
import { keepsRecordOpen, openRecord, trySharedPage } from '../visit/last-opened';
import { queueFiles } from './queue-files';

/** What one kind of run plugs into the crawl. */
interface KindOfRun {
  attemptFor(host: VisitHost, writer: TaskWriter): Attempt;
  mayStart?(task: Task, active: Task[], options: RunOptions): boolean;
  obeysRobots?(recipe: Recipe): boolean;
}

const mappers = new WeakMap<VisitHost, Mapper>();

/** A list's rows are pressed one at a time, in one tab. That may have to be the user's, once the list has been read. */
function mayStartPress({ via, file }: Task, active: Task[], { maxPages, maxRows }: RunOptions): boolean {
  // Under a limit, a visit waits for the pages below it, which therefore cannot wait for it.
  const isLimited = Boolean(maxPages ?? maxRows);
  const holdsTab = (other: Task): boolean =>
    other.via?.listKey === via?.listKey || (!isLimited && Boolean(via?.adopted) && other.key === via?.listKey);
  // A site may keep the file that it has prepared in the session, where another press would replace it.
  if (via && file && active.some(isPressedFile)) return false;
  return !via || !active.some(holdsTab);
}

/** Set for a link that looks as if loading it changes something. */
function refusalOf(task: Task): Attempt | undefined {
  const why = isStart(task) || task.via ? undefined : reasonNotToFollow(task.url);
  return why && (() => Promise.reject(new VisitError({ code: 'leads-to-action', url: maskTokens(task.url), why })));
}

const KINDS: Record<RunKind, KindOfRun> = {
  scrape: {
    attemptFor(host, writer) {
      const refusal = refusalOf(writer.task);
      if (refusal) return refusal;
      if (writer.holds(isPressedFile)) return () => downloadByPress(host, writer);
      if (writer.holds(isFileTask)) return (isLastTry) => download(host, writer, isLastTry);
      if (levelOf(host, writer.task).page.contacts) return contactsAttempt(host, writer);
      if (readsSitemap(levelOf(host, writer.task).page.rows)) return sitemapAttempt(host, writer);
      const listVisit = new ListVisit(host, writer, (list) => new PageLoader(host, writer, list));
      return async (isLastTry) => {
        await openRecord(host, writer.task);
        await listVisit.run(isLastTry);
      };
    },
    mayStart: (task, active, options) => mayStartPress(task, active, options) && keepsRecordOpen(task, active),
  },
  map: {
    attemptFor(host, writer) {
      const mapper = mappers.get(host) ?? new Mapper(host);
      mappers.set(host, mapper);
      return (isLastTry) => mapper.visit(writer, isLastTry);
    },
    obeysRobots: ({ pages }) => !pages[0]?.map?.ignoreRobots,
    mayStart: mayStartMapTask,
  },
  warm: { attemptFor: (host, writer) => () => warmPage(host, writer) },
  download: {
    attemptFor(host, writer) {
      if (!writer.holds(isFileTask)) return () => queueFiles(host, writer);
      return refusalOf(writer.task) ?? ((isLastTry) => download(host, writer, isLastTry));
    },
  },
};

export async function visit(host: VisitHost, task: Task): Promise<void> {
  const writer = new TaskWriter(host, host.secrets.unmask(task));
  let isOver = true;
  try {
    await withRetries(host, writer, KINDS[kindOf(host.recipe)].attemptFor(host, writer));
  } catch (error) {
    // A run that is only paused goes on from the page that the tab shows.
    isOver = error instanceof Halt && (error.reason === 'limit' || error.reason === 'stopped');
    throw error;
  } finally {
    if (writer.task.adopted) await host.tabs.users?.handBack(isOver ? writer.task.url : undefined);
  }
}

/** Does a run's visits in this browser. */
export function localVisitor(recipe: Recipe, options: RunOptions): Visitor {
  const { obeysRobots, mayStart } = KINDS[kindOf(recipe)];
  return {
    concurrency: options.concurrency,
    isLocal: true,
    obeysRobots: obeysRobots?.(recipe) ?? Boolean(options.obeyRobots),
    mayStart: (task, active) => mayStart?.(task, active, options) ?? true,
    visit,
    compareLast,
    trySharedPage,
  };
}
