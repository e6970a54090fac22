import { hash } from '../../core/hash';
import { dataTables } from '../../document/detect/tables/find';
import type { RecordElements } from '../../document/dom/tree';
import { readTables } from '../../document/extract/tables';
import type { RawRecord } from '../../model/reading/reading';
import type { Sight } from '../../model/timeline/events';
import type { PageJob, Source } from './source';

/** The rows of the page's tables, read once as they stand. */
export class TablesSource implements Source {
  readonly appends = false;
  readonly elements: RecordElements[] = [];
  ids: string[] = [];
  private records: RawRecord[] = [];
  private isTaken = false;
  private gathered?: string;

  constructor(
    private readonly job: PageJob,
    private readonly wanted: true | string,
  ) {}

  get waiting(): number {
    return this.records.length;
  }

  topOf(): undefined {}

  look(): Sight {
    const tables = dataTables(document);
    // Figures that keep changing must not hold the page up.
    const signature = hash(tables.map(({ element }) => element.textContent.replace(/\d+/g, '0')).join());
    this.ids = [signature];
    return { signature, hasList: tables.length > 0, ready: tables.length > 0 && !this.isTaken };
  }

  gather(): boolean {
    if (this.isTaken || this.gathered === this.ids[0]) return false;
    const { witness } = this.job;
    const { records, seen } = readTables(document, this.wanted, witness.profile);
    witness.observe(seen);
    this.gathered = this.ids[0];
    this.records = records;
    return true;
  }

  take(): RawRecord[] {
    this.isTaken = true;
    return this.records.splice(0);
  }
}
