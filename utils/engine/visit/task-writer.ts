import type { Change } from '../../model/run/change';
import type { Checkpoint, Outcome, Task } from '../../model/run/types';
import { EvidenceKeeper } from './evidence-keeper';
import type { VisitHost } from './host';
import { levelOf } from './level';

// A wait for the site or for a tab can be as long as a pause.
const MIN_BREAK_MS = 60_000;

/** Holds one task through all the tries of a visit, and stores each change to it. */
export class TaskWriter<Kind extends Task = Task> {
  /** Is stored with the next change to the task. */
  readonly evidence: EvidenceKeeper;
  /** How many pages have been stored through this writer. */
  pagesStored = 0;
  private pageStoredAt = -Infinity;
  /** The changes that are not stored yet, and how things stood before them. */
  private held?: { changes: Change[]; task: Kind; pagesStored: number; pageStoredAt: number };

  constructor(
    private readonly host: VisitHost,
    private current: Kind,
  ) {
    const { rows, next } = levelOf(host, current).page;
    // A page that is one record has nothing to say of a list.
    this.evidence = new EvidenceKeeper(
      (event) => (rows ?? next) && host.log(event),
      (value) => host.secrets.redactAll(value),
    );
  }

  get task(): Kind {
    return this.current;
  }

  get checkpoint(): Checkpoint {
    return this.task.checkpoint ?? { url: this.task.url, page: 0, number: 1 };
  }

  /** Whatever is stored was read long enough ago for the list to have changed. */
  get isAfterBreak(): boolean {
    return Date.now() - this.pageStoredAt > MIN_BREAK_MS;
  }

  holds<Narrow extends Kind>(isOfKind: (task: Task) => task is Narrow): this is TaskWriter<Narrow> {
    return isOfKind(this.current);
  }

  update(members: Partial<Task>, change: Change = {}): void {
    const before = this.current;
    const seen = this.evidence.current;
    const evidence = levelOf(this.host, before).page.next && seen.pageNumber ? seen : before.evidence;
    this.current = { ...before, evidence, ...members };
    if (change.page) {
      this.pagesStored++;
      this.pageStoredAt = Date.now();
    }
    const whole = { ...change, task: { before, after: this.current } };
    if (this.held) this.held.changes.push(whole);
    else this.host.store(whole);
  }

  /** Keeps changes out of the store, until `commit` stores them or `rollBack` forgets them. */
  begin(): void {
    const { task, pagesStored, pageStoredAt } = this;
    this.held ??= { changes: [], task, pagesStored, pageStoredAt };
  }

  commit(): void {
    const changes = this.held?.changes ?? [];
    this.held = undefined;
    for (const change of changes) this.host.store(change);
  }

  rollBack(): void {
    const { held } = this;
    if (!held) return;
    this.held = undefined;
    this.current = held.task;
    this.pagesStored = held.pagesStored;
    this.pageStoredAt = held.pageStoredAt;
    this.evidence.resumeFrom(held.task.evidence);
  }

  end(outcome: Outcome, rest: Partial<Task> = {}, change: Change = {}): void {
    this.update({ ...rest, outcome, queued: undefined }, change);
  }

  /** Removes what an earlier try has stored, if anything. */
  clear(): void {
    if (this.task.pages) this.empty();
  }

  /** Queues a finished one-page task again, when its page turns out to have been a login page. */
  requeue(): void {
    if (!this.task.outcome || this.task.pages > 1) return;
    this.empty({ outcome: undefined, verdict: undefined, cause: undefined, queued: this.task.position });
  }

  private empty(members: Partial<Task> = {}): void {
    const empty = { pages: 0, records: 0, dropped: 0, checkpoint: undefined, evidence: undefined };
    this.update({ ...empty, ...members }, { cut: { page: 0, keep: 0 } });
  }
}
