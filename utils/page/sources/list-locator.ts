import type { Suggestions } from '../../document/detect/beside/sections';
import { isHidden, type RecordElements } from '../../document/dom/tree';
import { chooseRecords, type Choice } from '../../document/extract/choice';
import { locateRecords, recordsOfShape, resultsOf } from '../../document/extract/records';
import { recordsInRegion } from '../../document/extract/region';
import { isSingleMatch } from '../../document/extract/single-match';
import type { PageWatch } from '../watch/watch';
import type { PageJob } from './source';

const HUGE_LIST_ROWS = 5000;

interface Progress {
  /** Rows have been read on this page. */
  hasRead: boolean;
  /** The leading rows of a long list are left out of sight. */
  hasPassed: boolean;
}

/** Finds the elements of a live page's list, and keeps what it took the page for. */
export class ListLocator {
  /** What detection took the page for at the last look. */
  choice?: Choice;
  /** What was left out at the last look. */
  suggestions?: Suggestions;
  isSingleMatch?: boolean;

  constructor(
    private readonly watch: Pick<PageWatch, 'turn'>,
    private readonly job: PageJob,
  ) {}

  locate({ hasRead, hasPassed }: Progress): RecordElements[] {
    const located = this.locateAll(hasRead);
    // Above the rest of a long list stand its earlier rows, which may say anything.
    const records = hasPassed || this.job.region ? located : this.onlyResults(located);
    // Tabs and filters often only hide the rows of the other options.
    const isForOneOption = this.job.page.steps?.some(({ each }) => each);
    return isForOneOption ? records.filter(([head]) => !isHidden(head)) : records;
  }

  private onlyResults(located: RecordElements[]): RecordElements[] {
    this.isSingleMatch = !this.watch.turn && isSingleMatch(document, location.href, located, this.job);
    if (this.isSingleMatch) return [];
    const { records, suggestions } = resultsOf(located, this.job.page);
    this.suggestions = suggestions;
    return records;
  }

  private locateAll(hasRead: boolean): RecordElements[] {
    const { page, witness, detect } = this.job;
    const learned = witness.profile;
    if (this.job.region) return recordsInRegion(this.job.region(), page);
    // Once rows have been read here, the page stays a list. So does a huge one, which is slow to detect again.
    const isHuge = (this.choice?.records.length ?? 0) > HUGE_LIST_ROWS;
    const staysList = hasRead || this.watch.turn || isHuge;
    const shape = staysList ? (this.choice?.shape ?? learned.shape) : undefined;
    if (page.rows !== 'auto') {
      const { records, seen } = locateRecords(document, page, learned, detect);
      witness.observe(seen);
      return records;
    }
    if (shape) return recordsOfShape(document, shape);
    this.choice = chooseRecords(document, location.href, { ...this.job, learned });
    return this.choice.records;
  }
}
