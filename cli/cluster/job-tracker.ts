import { Notifier } from '../../utils/core/async';
import type { End, Envelope, Report } from '../../utils/model/messages/cluster';

const REPLY_WITHIN_MS = 5000;

/** One job, as its submitter follows it. Only an unbroken line of reports from one attempt gets through. */
export class JobTracker {
  /** How many reports have come. */
  received = 0;
  heardAt = Date.now();
  isOver = false;
  /** The last look found no such job in the queue. */
  wasMissing = false;
  private attempt?: string;
  private readonly inbox: Report[] = [];
  private readonly notifier = new Notifier();

  constructor(readonly job: string) {}

  /** Says whether the report was taken. */
  receive({ attempt, number, report }: Envelope): boolean {
    const isOwner = (this.attempt ??= attempt) === attempt;
    if (this.isOver || (isOwner && number < this.received)) return false;
    // A report was lost, or a second worker restarted the job from an outdated state. Submit it again.
    if (!isOwner || number > this.received) this.end('again');
    else this.accept(report);
    return isOwner;
  }

  end(end: End): void {
    if (!this.isOver) this.accept({ steps: [], end });
  }

  async collect(): Promise<Report[]> {
    if (!this.inbox.length) await this.notifier.wait(new AbortController().signal, REPLY_WITHIN_MS);
    return this.inbox.splice(0);
  }

  private accept(report: Report): void {
    this.received++;
    this.heardAt = Date.now();
    this.isOver = Boolean(report.end);
    this.inbox.push(report);
    this.notifier.notify();
  }
}
