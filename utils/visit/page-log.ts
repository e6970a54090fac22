import { withoutKnown } from '../changes/known-rows';
import { VisitError } from '../crawl/errors';
import { finishRecords } from '../extract/finish';
import { hasValues } from '../extract/values';
import { hash } from '../hash';
import type { Batch, RawRecord } from '../messages/reading';
import { detectedKey } from '../recipe/fields';
import { isStart, positionBelow } from '../store/keys';
import type { Change } from '../store/run-writer';
import type { Checkpoint, Outcome, Run, StoredPage, Task } from '../store/types';
import { counted, formatCount } from '../words';
import type { VisitHost } from './host';
import { linkRecords } from './links';
import { matchPattern } from './patterns';
import { Replay } from './replay';

/** `known`: stored before the visit was cut short. `stale`: stored, though all its records stood on pages before. */
export type News = 'new' | 'stale' | 'known' | 'repeat' | 'empty';

export interface Origin {
  /** The page's own address and number, if it has an address. */
  place?: Omit<Checkpoint, 'page'>;
  fetched?: boolean;
  /** Saves the page in other forms, if it turns out to be new. */
  capture?: (page: StoredPage) => Promise<Pick<Change, 'newTasks' | 'files'>>;
}

const RECENT_IDS = 5000;

// Some sites shuffle the last page each time they serve it again.
const digestOf = (records: RawRecord[]): string =>
  hash(
    records
      .map(({ id }) => id)
      .sort()
      .join(),
  );

/** Keeps one task's account: takes each batch once, however often the visit starts over. */
export class PageLog {
  replay = new Replay();
  /** How many records the latest page had. */
  lastLength = 0;
  /** The number of a page that had no rows, and was given a second try. */
  doubtedPage?: number;
  /** The latest page ends in a row that an earlier run gave, and only new rows are wanted. */
  reachedKnown = false;
  private digests = new Map<string, number>();
  private recent = new Set<string>();
  private hasContent = false;

  constructor(
    private readonly host: VisitHost,
    public task: Task,
  ) {}

  get checkpoint(): Checkpoint {
    return this.task.checkpoint ?? { url: this.task.url, page: 0, number: 1 };
  }

  /** Recalls what is stored, for a try that starts at the checkpoint. */
  async rewind(): Promise<void> {
    this.replay = new Replay();
    this.digests = new Map();
    this.recent = new Set();
    if (!this.task.pages) return;
    // A single page has no ids to be recognised by, and is simply read again.
    if (!this.task.records || !this.host.recipe.pages[this.task.level]!.next) {
      return this.update({ pages: 0, records: 0, dropped: 0, checkpoint: undefined }, { cut: { page: 0, keep: 0 } });
    }
    this.hasContent = true;
    for await (const page of this.host.storedPages(this.task)) {
      this.digests.set(page.digest, page.index);
      this.lastLength = page.records.length;
      if (page.index >= this.checkpoint.page) this.replay.add(page);
      else this.remember(page.records);
    }
  }

  /** The page at this address comes next, so a later try can start there. */
  headFor(url: string, number: number): void {
    if (!this.replay.place && this.task.pages) this.update({ checkpoint: { url, number, page: this.task.pages } });
  }

  async add(batch: Batch, origin: Origin = {}): Promise<News> {
    const { host, replay } = this;
    const level = host.levels[this.task.level]!;
    if (!batch.records.length && this.task.pages) return 'empty';
    this.lastLength = batch.records.length;
    const digest = level.page.next ? digestOf(batch.records) : '';
    // Equal batches in a feed that draws them without asking its server are the feed's own data.
    const mayRepeat = !batch.appended || batch.usedNetwork;
    if (mayRepeat && this.digests.get(digest)! < (replay.place?.page ?? Infinity)) return 'repeat';

    const passed = replay.pass(batch.records);
    this.remember(batch.records.slice(0, passed));
    if (passed && passed === batch.records.length) return 'known';
    const records = batch.records.slice(passed);
    const repeated = batch.appended ? 0 : records.filter(({ id }) => this.recent.has(id)).length;
    const isStale = repeated > 0 && repeated === records.length;
    if (isStale && typeof level.page.next === 'object' && 'param' in level.page.next) return 'repeat';

    host.vet(this.task, batch);
    level.learn(batch.learned);
    await this.store({ ...batch, records }, { digest, repeated }, passed ? { ...origin, place: undefined } : origin);
    if (level.page.next) this.remember(records);
    return !records.length ? 'empty' : isStale ? 'stale' : 'new';
  }

  /** The visit has come to the end of its list. */
  finish(cause?: string): void {
    if (this.replay.place) throw new VisitError('the list now ends earlier than it did before', { retry: true });
    const { records, announced = 0 } = this.task;
    if (this.reachedKnown) return this.end('ok', { cause });
    if (records >= announced) return this.end(this.hasContent ? 'ok' : 'empty', { cause });
    const found = `${counted(announced, 'result')} announced, ${formatCount(records)} found`;
    this.end('short', { cause: cause ? `${found}; ${cause}` : found });
  }

  end(outcome: Outcome, rest: Partial<Task> = {}, change: Change = {}): void {
    this.update({ ...rest, outcome, queued: undefined }, change);
  }

  update(members: Partial<Task>, change: Change = {}): void {
    const before = this.task;
    this.task = { ...before, ...members };
    this.host.store({ ...change, task: { before, after: this.task } });
  }

  private async store(batch: Batch, facts: Pick<StoredPage, 'digest' | 'repeated'>, origin: Origin): Promise<void> {
    const { host, task } = this;
    const level = host.levels[task.level]!;
    let records = await finishRecords(batch, level.page, matchPattern);
    if (host.known && !task.level) {
      records = withoutKnown(records, host.known, host.options.onlyNew!, {
        recipe: host.recipe,
        learned: level.learned,
      });
      this.reachedKnown = Boolean(records.at(-1)?.known);
    }
    // The site has changed since these records were stored: what it shows now takes their place.
    const cut = this.replay.place;
    const index = cut ? cut.page + Math.sign(cut.keep) : task.pages;
    const url = host.secrets.redact(batch.url);
    const page: StoredPage = {
      runId: task.runId,
      task: task.key,
      index,
      url,
      records,
      ...facts,
      fetched: origin.fetched,
    };
    const captured = await origin.capture?.(page);
    host.signal.throwIfAborted();

    const gone = this.replay.abandon();
    if (cut) for (const [digest, at] of this.digests) if (at >= cut.page) this.digests.delete(digest);
    this.digests.set(page.digest, index);
    this.hasContent ||= records.some(({ values }) => values && hasValues({ values }));
    const place = origin.place && { ...origin.place, page: index };
    const { round, vouched } = level.path;
    const doubtful = task.fetchedFrom && task.fetchedFrom.round >= vouched ? task.fetchedFrom : place;
    const members: Partial<Task> = {
      pages: index + 1,
      records: task.records - gone.records + records.length,
      dropped: (task.dropped ?? 0) - gone.dropped + records.filter(({ values }) => !values).length,
      announced: batch.total ?? task.announced,
      checkpoint: (index && place) || task.checkpoint,
      fetchedFrom: origin.fetched ? { ...doubtful!, round } : task.fetchedFrom,
    };
    const newTasks = [...linkRecords(host.recipe, task, page), ...(captured?.newTasks ?? [])];
    this.update(members, { page, cut, newTasks, files: captured?.files, edit: this.noteInRun(batch, index) });
    host.login.noteSuccess();
  }

  private noteInRun({ learned, lastPage }: Batch, index: number): (run: Run) => void {
    const { task, host } = this;
    const known = host.levels[task.level]!.learned;
    const position = positionBelow(task.position, index);
    const keys = learned.columns.map(({ key }) => detectedKey(key));
    return (run) => {
      const level = run.levels[task.level]!;
      level.learned = known;
      for (const key of keys) if (!(level.firstSeen[key]! <= position)) level.firstSeen[key] = position;
      run.loaded = true;
      if (isStart(task) && run.starts === 1) run.lastPage = lastPage ?? run.lastPage;
    };
  }

  private remember(records: { id: string }[]): void {
    for (const { id } of records) this.recent.add(id);
    for (const id of this.recent) {
      if (this.recent.size <= RECENT_IDS) break;
      this.recent.delete(id);
    }
  }
}
