import type { PageContacts } from '../contacts/findings';
import type { OtherList, Repair, RepairJob } from '../drift/findings';
import type { PageLinks, PageText } from '../reading/page-links';
import type { FetchedBody, ParsedJob, ParsedPage } from '../reading/parsed-page';
import type { Wall } from '../reading/reading';
import type { PatternJob, PatternMatches } from '../recipe/pattern';
import type { PageSpec } from '../recipe/schema';
import type { Call, Reply } from './protocol';

/** What the service worker cannot do itself: parse HTML, start a worker that it can end, and give a file an address. */
export interface OffscreenCalls {
  read(job: { body: FetchedBody; job: ParsedJob }): Promise<ParsedPage>;
  /** `scripts` is the same for pages that run the same code, and empty for those that run none. */
  links(body: FetchedBody): Promise<PageLinks & { scripts: string }>;
  markdown(body: FetchedBody): Promise<PageText>;
  contacts(body: FetchedBody): Promise<PageContacts>;
  /** Whether this markup asks for a login or a proof of being human. */
  wall(html: string): Wall | null;
  /** The page's main list, whatever the recipe says: its length, and whether the recipe's fields all read in it. */
  otherList(job: { body: FetchedBody; page: PageSpec }): Promise<OtherList | null>;
  repair(job: RepairJob): Promise<Repair>;
  /** Null if the pattern took too long. */
  match(job: PatternJob): Promise<PatternMatches | null>;
  /** The selectors among these that are not well formed. */
  badSelectors(selectors: string[]): string[];
  /** An address from which the browser can download this file, until it is released. */
  blobAddress(file: Blob): string;
  releaseBlob(address: string): null;
}

/** Many calls share one port, so each has a number. */
export type OffscreenRequest = Call<keyof OffscreenCalls> & { id: number };
export type OffscreenReply = Reply & { id: number };
