import { hasJsonBlock } from '../lists/json-text';
import { detectPager } from '../pager';

/** Whether a page with no list shows one page of a JSON list. Such a page is no record either. */
export const showsPagedJson = (doc: Document, url: string): boolean =>
  hasJsonBlock(doc) && detectPager(doc, { url, records: [] }) !== null;
