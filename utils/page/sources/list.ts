import { hash } from '../../core/hash';
import type { FieldsRead } from '../../document/detect/columns';
import type { RecordElements } from '../../document/dom/tree';
import type { Choice } from '../../document/extract/choice';
import { readNamedFields, readRecords } from '../../document/extract/records';
import type { RawRecord } from '../../model/reading/reading';
import { hasValues } from '../../model/reading/values';
import { detectsColumns } from '../../model/recipe/fields';
import type { GridCounts } from '../../model/reading/grid-counts';
import { LONG_MS, SLOW_MS } from '../../model/timeline/durations';
import type { Hint, Sight } from '../../model/timeline/events';
import { hasOpenStream } from '../../model/timeline/state';
import { markFrame } from '../watch/frames';
import { continues, SeenRecords, type Match, type Shown } from '../watch/seen-records';
import { hint, isBlankPage } from '../watch/surroundings';
import type { PageWatch } from '../watch/watch';
import { GridTally } from './grid-tally';
import { ListLocator } from './list-locator';
import { LiveValues } from './live-values';
import { RecordMeasurer } from './measure';
import { PassedRows } from './passed-rows';
import { hasLostPictures, isAnimated, onlyMoved, pageFingerprint, REVISED } from './row-states';
import type { PageJob, Source } from './source';
import { TakenIds } from './taken-ids';
import { ownGapsIn, WholeRow } from './unfinished';
import { WideRows } from './wide-rows';
import type { Suggestions } from '../../document/detect/beside/sections';
import type { RowText } from '../../model/page-data/ties';
import type { DataWitness } from '../../model/page-data/witness';
import { RowData } from './row-data';

interface Entry {
  shown: Shown;
  raw?: RawRecord;
  text?: RowText;
  taken?: boolean;
}

// A list of twice this many rows is looked at only from this far above its unread ones.
const ROWS_KEPT_IN_SIGHT = 100;
// One or two blank rows are spacers.
const MIN_PLACEHOLDERS = 3;

/** Records that are elements of the page. Tracks which of them have been seen, read and given out. */
export class ListSource implements Source {
  appends = false;
  readonly wideRows: WideRows;
  fieldsRead?: FieldsRead;
  shown: Shown[] = [];
  given: Shown[] = [];
  private seenRecords = new SeenRecords<Entry>();
  private queue: Entry[] = [];
  private readonly pagesLeft = new Set<string | undefined>();
  private readonly locator: ListLocator;
  private readonly rowData: RowData;
  private readonly measurer: RecordMeasurer;
  private readonly live: LiveValues;
  private readonly passed = new PassedRows<Entry>();
  private readonly tally = new GridTally();
  private readonly wholeRow = new WholeRow();
  private readonly takenIds = new TakenIds();
  /** The versions of the records that were unread at the last look. Unset while some were placeholders. */
  private unread?: string[];

  constructor(
    private readonly watch: PageWatch,
    private readonly job: PageJob,
  ) {
    watch.refreshHeader = job.refreshHeader;
    this.locator = new ListLocator(watch, job);
    this.live = new LiveValues(watch, job, (row) => {
      const entry = this.seenRecords.entryOf(row);
      return entry?.taken ? entry.raw?.values : undefined;
    });
    this.measurer = new RecordMeasurer(watch, Boolean(job.page.next), (target) => {
      this.passed.noteMutation(target);
      this.live.noteMutation(target);
    });
    this.rowData = new RowData(watch.responses, job);
    this.wideRows = new WideRows(job, this.tally, () => this.locate());
  }

  get choice(): Choice | undefined {
    return this.locator.choice;
  }

  get suggestions(): Suggestions | undefined {
    return this.locator.suggestions;
  }

  get isSingleMatch(): boolean | undefined {
    return this.locator.isSingleMatch;
  }

  get waiting(): number {
    return this.queue.length;
  }

  get elements(): RecordElements[] {
    return this.onPage.map(({ record }) => record);
  }

  get ids(): string[] {
    return this.onPage.map(({ id }) => id);
  }

  get ledBack(): boolean {
    const turn = this.unreadTurn();
    return Boolean(turn && this.ids.join() !== turn.from.join() && this.pagesLeft.has(pageFingerprint(this.onPage)));
  }

  private get onPage(): Shown[] {
    return this.passed.rows.map(([one]) => one).concat(this.shown);
  }

  get data(): DataWitness {
    return this.rowData.witness;
  }

  get grid(): GridCounts | undefined {
    return this.tally.counts(detectsColumns(this.job.page));
  }

  topOf(index?: number): number | undefined {
    return (index === undefined ? this.shown.at(-1) : this.queue[index]?.shown)?.top;
  }

  look(): Sight {
    const all = this.takenIds.restore(this.measurer.measure(this.locateUnpassed()));
    const drawn = all.filter((one) => !this.isPlaceholder(one));
    this.shown = this.live.follow(drawn, this.seenRecords.shown);
    const busy = Boolean(all[0]?.record[0].closest('[aria-busy="true"]'));
    const placeholders = all.some(({ placeholder, top }) => placeholder === 'loading' && top < scrollY + innerHeight);
    const matches = this.seenRecords.match(this.shown);
    const unread = this.shown.flatMap((one, i) => this.unreadVersion(one, matches[i]) ?? []);
    const turn = this.unreadTurn();
    const left = new Set(turn && !turn.more ? turn.from : []);
    const old = this.shown.filter(({ id }) => left.has(id));
    const isMostlyPlaceholders = all.length > this.shown.length * 2;
    // Some lists show other markup in place of their rows for as long as they are scrolled.
    const hasVanished = !turn && !all.length && this.seenRecords.shown.length > 0;
    const isLeaving = old.some(({ record }) => isAnimated(record[0]));
    const before = this.unread;
    this.unread = all.length === this.shown.length ? unread : undefined;
    const isSuspect = !turn && this.wholeRow.suspectsLast(this.shown.slice(-2).map(({ record }) => record));
    return {
      signature: hash(all.map(({ version }) => version).join()),
      ready: this.shown.length > 0 && this.hasNewRecords(matches),
      hasList: this.shown.length > 0,
      isLoading: busy || placeholders || isMostlyPlaceholders || hasVanished || isLeaving,
      unfinished: this.shown.some(({ unfinished }) => unfinished) ? 'marked' : isSuspect ? 'suspected' : undefined,
      hints: this.shown.length ? [...this.gaps(matches), ...this.live.hints] : this.signsOfList(all),
      progress: this.passed.rows.length + this.shown.length - old.length,
      hasOnlyMoved: onlyMoved(before, this.unread),
      hasUnreadRows: Boolean(this.unread?.length),
    };
  }

  leave(): void {
    this.pagesLeft.add(pageFingerprint(this.onPage));
    this.pagesLeft.delete(undefined);
  }

  gather(): boolean {
    const { page, witness } = this.job;
    if (this.shown.length) witness.observe({ shape: this.choice?.shape });
    if (this.shown.length && !this.seenRecords.shown.length) witness.observe({ closeCall: this.choice?.closeCall?.() });
    const turn = this.unreadTurn();
    if (turn && this.shown.length) {
      this.appends = this.grew(turn.more);
      if (!this.appends) this.turnPage();
      turn.read = true;
    }
    const unread: Entry[] = [];
    const enter = (shown: Shown): Entry => {
      const entry = { shown };
      unread.push(entry);
      this.queue.push(entry);
      return entry;
    };
    const revise = (entry: Entry, shown: Shown, changed: boolean): void => {
      if (changed && !entry.taken && !hasLostPictures(entry.shown, shown)) unread.push(entry);
      entry.shown = shown;
    };
    // A list that is being drawn again is empty for a moment, and must not be forgotten for that.
    if (this.shown.length) this.live.remember(this.shown, this.seenRecords.update(this.shown, enter, revise));
    const records = unread.map(({ shown }) => shown.record);
    const { read: values, seen, fieldsRead } = readRecords(records, page, witness.profile, markFrame);
    witness.observe(seen);
    this.fieldsRead = fieldsRead ?? this.fieldsRead;
    values.forEach((read, i) => {
      const entry = unread[i]!;
      const { id, links, content } = entry.shown;
      entry.raw = links ? { ...read, id, links } : { ...read, id };
      if (content && page.next) entry.raw.content = content;
      if (this.job.page.follow) entry.raw.gist = entry.shown.gist;
      entry.text = this.rowData.textOf(entry.shown.record);
    });
    this.tally.noteRows(this.elements);
    this.wholeRow.learn(this.elements);
    this.wideRows.expect(unread.flatMap(({ shown, raw }) => (raw ? { head: shown.record[0], raw } : [])));
    return unread.length > 0;
  }

  take(count: number): RawRecord[] {
    this.appends = true;
    const entries = this.queue.splice(0, count);
    const records = entries.flatMap(({ raw }) => raw ?? []);
    this.takenIds.add(entries.map(({ shown }) => shown));
    if (this.job.keepsRows) this.given.push(...entries.map(({ shown }) => shown));
    this.rowData.addTo(entries.flatMap(({ raw, text }) => (raw ? { raw, text } : [])));
    for (const entry of entries) Object.assign(entry, { taken: true, text: undefined });
    this.passTakenRows();
    return records;
  }

  /** A grid's rows are counted, and rows that are to be pressed are looked for, so those stay in sight. */
  private passTakenRows(): void {
    const isLong = this.seenRecords.shown.length > ROWS_KEPT_IN_SIGHT * 2;
    if (!isLong || this.job.keepsRows || this.grid || !this.job.page.next) return;
    this.passed.add(this.seenRecords.setAside(ROWS_KEPT_IN_SIGHT + this.waiting, ({ taken }) => Boolean(taken)));
    this.shown = this.seenRecords.shown;
  }

  private locateUnpassed(): RecordElements[] {
    const rest = this.passed.locateRest(() => this.locate(), this.seenRecords.shown[0]?.record[0]);
    if (!rest) this.seenRecords.bringBack(this.passed.takeAll());
    return rest ?? this.locate();
  }

  private unreadVersion({ version }: Shown, match: Match): string | undefined {
    if (!match) return version;
    const isRead = match === 'passed' || match.version === version || this.seenRecords.entryOf(match)?.taken;
    return isRead ? undefined : REVISED;
  }

  private turnPage(): void {
    this.seenRecords = new SeenRecords();
    this.live.turnPage();
    this.data.turnPage();
    this.passed.takeAll();
    this.tally.turnPage();
    this.given = [];
  }

  private gaps(matches: Match[]): Hint[] {
    const missing = this.wholeRow.gapsIn(this.shown.flatMap(({ record }, i) => (matches[i] ? [] : [record])));
    if (!hasOpenStream(this.watch.timeline.state)) return missing;
    const untaken = this.shown.filter((one) => !this.takenIds.has(one)).map(({ record }) => record);
    return [...missing, ...ownGapsIn(untaken, this.job.page)];
  }

  /** With no rows on screen, what suggests that some will come. The page may also turn out to be one record. */
  private signsOfList(placeholders: Shown[]): Hint[] {
    const { page, witness } = this.job;
    const forbidsEnd = placeholders[0]?.placeholder === 'loading';
    if (placeholders.length >= MIN_PLACEHOLDERS) return [{ ...hint('unfinished-rows', 'all', LONG_MS), forbidsEnd }];
    if (isBlankPage()) return [hint('document', 'it is still blank', LONG_MS)];
    if (!hasOpenStream(this.watch.timeline.state)) return [];
    const mayBeOneRecord = page.rows === 'auto' && !page.fields && !witness.profile.shape;
    const list = { ...hint('unfinished-rows', 'the list', SLOW_MS), count: 1 };
    return [list, ...ownGapsIn(mayBeOneRecord ? [[document.documentElement]] : [], page)];
  }

  /** The last press of the pager, if its result has not been read yet. */
  private unreadTurn(): PageWatch['turn'] {
    const { turn } = this.watch;
    return turn?.read === false ? turn : undefined;
  }

  /** After a press: whether the rows on screen go on from the old ones, as with "load more". */
  private grew(pressedLoadMore: boolean): boolean {
    const before = this.seenRecords.shown;
    const keepsSome = (): boolean => this.seenRecords.match(this.shown).some(Boolean);
    return continues(before, this.shown) || (pressedLoadMore && keepsSome());
  }

  private hasNewRecords(matches: Match[]): boolean {
    const { turn } = this.watch;
    if (turn && !turn.read && (!this.seenRecords.shown.length || !this.grew(turn.more))) {
      if (this.pagesLeft.has(pageFingerprint(this.onPage))) return false;
      // Old rows that leave one by one are not a new page.
      const stale = new Map(this.seenRecords.shown.map(({ record, id }) => [record[0], id]));
      return this.ids.join() !== turn.from.join() && !this.shown.every(({ record, id }) => stale.get(record[0]) === id);
    }
    return matches.includes(undefined);
  }

  private locate(): RecordElements[] {
    return this.locator.locate({ hasRead: this.seenRecords.shown.length > 0, hasPassed: this.passed.rows.length > 0 });
  }

  private isPlaceholder({ placeholder, record }: Shown): boolean {
    if (placeholder !== 'blank') return placeholder === 'loading';
    // A record with nothing to see may still hold what the recipe wants, in its attributes.
    return !hasValues(readNamedFields(record, this.job.page));
  }
}
