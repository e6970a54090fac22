import { oneAtATime } from '../../core/async';
import { toBase64 } from '../../core/base64';
import { randomId } from '../../core/hash';
import { PART_BYTES, partsOf } from '../../core/streams';
import { withoutValues, type End, type WorkerFindings, type Report, type JobEvent } from '../../model/messages/cluster';
import { askCommandLine } from '../../model/messages/command-line';
import type { Change } from '../../model/run/change';
import type { StoredPage } from '../../model/run/types';
import type { Secrets } from '../policy/secrets';

/** Replaces the store during a worker's visit: gathers what it would store, and sends that a page at a time. */
export class Reporter {
  private readonly attempt = randomId();
  private readonly steps: JobEvent[] = [];
  private readonly blobs: Blob[] = [];
  private readonly inOrder = oneAtATime();
  private sent = 0;

  constructor(
    private readonly job: string,
    /** Kept up to date, for a visit that has to start over. */
    public stored: StoredPage[],
    private readonly findings: () => WorkerFindings,
    private readonly secrets: Secrets,
  ) {}

  add(step: JobEvent): void {
    this.steps.push(this.secrets.mask(step));
  }

  store({ edit, files = [], ...change }: Change): void {
    const { cut, page } = change;
    if (cut) {
      const shortened = (one: StoredPage): StoredPage =>
        one.index < cut.page ? one : { ...one, records: one.records.slice(0, cut.keep) };
      this.stored = this.stored.filter(({ index }) => index < cut.page + Math.sign(cut.keep)).map(shortened);
    }
    if (page) this.stored.push(withoutValues(page));
    this.blobs.push(...files.map(({ blob }) => blob));
    this.add({
      change,
      files: files.map(({ task, blob }) => ({ task, type: blob.type, pieces: Math.ceil(blob.size / PART_BYTES) })),
    });
  }

  /** Sent at once, and apart from the page that is being gathered. */
  tell(step: JobEvent): void {
    this.send({ steps: [this.secrets.mask(step)] }).catch(() => {});
  }

  /** Says whether the submitter wants more. */
  async flush(end?: End): Promise<boolean> {
    const steps = this.steps.splice(0);
    for (const blob of this.blobs.splice(0))
      for await (const bytes of partsOf(blob)) await this.send({ steps: [{ piece: toBase64(bytes) }] });
    return steps.length || end ? this.send({ steps, findings: this.secrets.mask(this.findings()), end }) : true;
  }

  private send(report: Report): Promise<boolean> {
    const envelope = { job: this.job, attempt: this.attempt, number: this.sent++, report };
    return this.inOrder(() => askCommandLine('report', envelope));
  }
}
