import type { Batch } from '../../model/reading/reading';
import type { ListWriter } from '../visit/list-writer';
import type { PageSource } from '../visit/page-source';
import { isOptions } from '../visit/press-tasks';

/** The same source, whose rows can be compared with the stored ones. */
export function withComparableRows(source: PageSource, list: ListWriter): PageSource {
  if (!list.stored.length) return source;
  const comparable = async <Page extends { batch: Batch }>(page: Page): Promise<Page> => ({
    ...page,
    batch: await list.comparable(page.batch),
  });
  return {
    async load(target, number) {
      const page = await source.load(target, number);
      return isOptions(page) ? page : comparable(page);
    },
    async more() {
      const batch = await source.more();
      return batch && list.comparable(batch);
    },
    async probe(url, number, how) {
      const page = await source.probe(url, number, how);
      return typeof page === 'object' ? comparable(page) : page;
    },
    control: () => source.control(),
    targetOf: (control) => source.targetOf(control),
    ending: () => source.ending(),
    isRedesigned: (lastLength, leadsOn) => source.isRedesigned(lastLength, leadsOn),
    snapshot: () => source.snapshot(),
    close: (isReusable) => source.close(isReusable),
    get stepsNavigate() {
      return source.stepsNavigate;
    },
    get shownToUser() {
      return source.shownToUser;
    },
  };
}
