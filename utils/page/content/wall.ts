import { errorInPlaceOf } from '../../document/detect/page/error-page';
import { selectElements } from '../../document/dom/select';
import { wallInPlaceOf } from '../../document/extract/records';
import type { RawRecord, ReadJob, Wall } from '../../model/reading/reading';
import { waitFor } from '../watch/settle';
import type { PageWatch } from '../watch/watch';

// How long an idle page is given to draw the element that proves a login.
const LOGGED_IN_GRACE_MS = 600;

/** What the page shows instead of its content, if anything: an error, a sign-in form or a challenge. */
export async function findWall(
  watch: PageWatch,
  { page, loggedIn }: Pick<ReadJob, 'page' | 'loggedIn'>,
  { records, hasList }: { records: RawRecord[]; hasList: boolean },
  signal: AbortSignal,
): Promise<Wall | null> {
  const error = !hasList && errorInPlaceOf(document, records, page);
  if (error) return error;
  if (!loggedIn) return hasList ? null : wallInPlaceOf(document, records, page);
  const find = (): Element | undefined => selectElements(document, loggedIn)[0];
  return (await waitFor(watch, find, LOGGED_IN_GRACE_MS, signal)) ? null : 'logged-out';
}
