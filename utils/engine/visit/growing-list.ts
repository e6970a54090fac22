import type { Reading } from '../../model/reading/reading';

type Rows = Pick<Reading, 'records' | 'appended'>;

/** Some "load more" links load the whole list again, longer. */
export class GrowingList {
  /** The records of the last page that came whole, and whether it began with all of the page before it. */
  private ids: string[] = [];
  private grew = false;

  note({ records, appended }: Rows): void {
    if (appended || !records.length) return;
    this.ids = records.map(({ id }) => id);
    this.grew = false;
  }

  noteGrown(): void {
    this.grew = true;
  }

  /** How many of a page's records came before. */
  repeatedStart({ records, appended }: Rows): number {
    const { ids, grew } = this;
    const mayHaveGrown = !appended && (grew || records.length > ids.length);
    return mayHaveGrown && ids.every((id, i) => records[i]?.id === id) ? ids.length : 0;
  }
}
