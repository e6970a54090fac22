import { pageAddress } from '../../core/urls';
import type { ParsedPage } from '../../model/reading/parsed-page';
import type { Batch } from '../../model/reading/reading';
import { isStart } from '../../model/run/keys';
import type { Task } from '../../model/run/types';
import { mayReadFragment } from '../visit/anchored-pages';
import { fetchBody, readBody } from '../visit/fetched-page';
import type { VisitHost } from '../visit/host';
import { levelOf } from '../visit/level';
import { LivePage } from '../visit/live-page';

/** The shared reading of a followed page whose address ends in an anchor, if one serves for all its anchors. */
export async function anchoredPage(
  host: VisitHost,
  task: Task,
): Promise<{ parsed: ParsedPage; batch: Batch } | undefined> {
  const { page, anchored } = levelOf(host, task);
  const hasAnchor = !isStart(task) && pageAddress(task.url) !== task.url;
  const isOnlyRead = !page.next && !page.steps?.length && !page.capture?.length;
  if (!hasAnchor || !isOnlyRead || host.options.render !== 'auto') return undefined;
  return anchored.get(task.url, async (address) => {
    const body = await fetchBody(host, task, address);
    if (mayReadFragment(body.bytes)) return undefined;
    const live = new LivePage(host, task);
    const batch = await live.open(address, 1).finally(() => live.close(true));
    return { parsed: await readBody(host, task, body, 1), batch };
  });
}
