import { factsOfNoRows } from '../../document/detect/page/empty-list';
import { errorInPlaceOf } from '../../document/detect/page/error-page';
import { selectElements } from '../../document/dom/select';
import { wallInPlaceOf } from '../../document/extract/records';
import type { RawRecord, ReadJob, Wall } from '../../model/reading/reading';
import { IDLE_MS } from '../../model/timeline/durations';
import { waitFor } from '../../model/timeline/settle';
import type { PageWatch } from '../watch/watch';

/** What the page shows instead of its content, if anything: an error, a sign-in form or a challenge. */
export async function findWall(
  watch: PageWatch,
  { page, loggedIn, search, pageNumber }: Pick<ReadJob, 'page' | 'loggedIn' | 'search' | 'pageNumber'>,
  { records, hasList }: { records: RawRecord[]; hasList: boolean },
  signal: AbortSignal,
): Promise<Wall | null> {
  const error = !hasList && errorInPlaceOf(document, records, page);
  if (error && !factsOfNoRows(document, { search, pageNumber })) return error;
  if (!loggedIn) return hasList ? null : wallInPlaceOf(document, records, page);
  const find = (): Element | undefined => selectElements(document, loggedIn)[0];
  return (await waitFor(watch, find, IDLE_MS, signal)) ? null : 'logged-out';
}
