import { kindOf } from '../../model/recipe/kinds';
import type { Task } from '../../model/run/types';
import { Mapper } from '../map/visit';
import { warmPage } from '../map/warm';
import { ListVisit } from '../paging/list-visit';
import { PageLoader } from '../paging/page-loader';
import { download } from '../visit/download';
import type { VisitHost } from '../visit/host';
import { PageLog } from '../visit/page-log';
import { withRetries, type Attempt } from '../visit/retries';

const mappers = new WeakMap<VisitHost, Mapper>();

function attemptFor(host: VisitHost, log: PageLog): Attempt {
  const kind = kindOf(host.recipe);
  if (kind === 'warm') return () => warmPage(host, log);
  if (kind === 'map') {
    const mapper = mappers.get(host) ?? new Mapper(host);
    mappers.set(host, mapper);
    return (isLastTry) => mapper.visit(log, isLastTry);
  }
  if (log.task.file) return () => download(host, log);
  const list = new ListVisit(host, log, () => new PageLoader(host, log));
  return (isLastTry) => list.run(isLastTry);
}

export function visit(host: VisitHost, task: Task): Promise<void> {
  const log = new PageLog(host, task);
  return withRetries(host, log, attemptFor(host, log));
}
