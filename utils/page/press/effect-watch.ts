import { parseUrl } from '../../core/urls';
import { ownContent, textOf } from '../../document/dom/text';
import { drawnElements, type RecordElements } from '../../document/dom/tree';
import { nameOf } from '../../document/extract/control-names';
import type { Region } from '../../document/extract/region';
import type { PressEffect } from '../../model/harm/effects';
import { UNSEEN_MS } from '../../model/timeline/durations';
import { writingEndpoint } from '../../model/timeline/writing-requests';
import { HOOK_REPORT, type HookReport } from '../hook/events';
import { isShown, type Changes } from './changes';

const MAX_LABEL_LENGTH = 60;

/** Watches what one press does to its row and sends to the site. It is made just before the press. */
export class EffectWatch {
  readonly label: string;
  private readonly url = location.href;
  private readonly writes = new Set<string>();
  private readonly unanswered = new Set<number>();
  private readonly listening = new AbortController();
  /** A later request is the page's own affair. */
  private readonly until = performance.now() + UNSEEN_MS;
  private readonly textsBefore: string[];
  private readonly index: number;
  private readonly wordsBefore: string[];

  /** `rows` gives the list as it stands. `row` is absent where the control has no row. */
  constructor(
    private readonly control: Element,
    private readonly row?: RecordElements,
    private readonly rows: () => RecordElements[] = () => [],
  ) {
    const before = this.shownRows();
    this.label = nameOf(control).slice(0, MAX_LABEL_LENGTH);
    this.textsBefore = before.map((record) => textOf(record));
    this.index = before.findIndex(([head]) => head === row?.[0]);
    this.wordsBefore = this.wordsBesideControl();
    document.addEventListener(HOOK_REPORT, (event) => this.note(event), { signal: this.listening.signal });
  }

  /** A request that may write has not been answered, so it may yet open something. */
  get isWaiting(): boolean {
    return this.unanswered.size > 0;
  }

  get hasWritten(): boolean {
    return this.writes.size > 0;
  }

  stop(): void {
    this.listening.abort();
  }

  effect(changes: Changes): PressEffect {
    const row = this.isRemoved(changes) ? 'removed' : this.isAltered() ? 'altered' : 'kept';
    return { label: this.label, row, writes: [...this.writes] };
  }

  /** Whether what looks like the press's result is only the next row, the rest of the page, or the row's new state. */
  isFalseResult(region: Region | undefined, changes: Changes): boolean {
    if (region && region.kind !== 'row') return false;
    if (this.isRemoved(changes)) return true;
    const wasInRow = (one: Element): boolean => Boolean(this.row?.some((part) => part.contains(one)));
    return this.hasWritten && this.isAltered() && Boolean(region?.fresh.every(wasInRow));
  }

  /** The row has left a list that is still there. A row that is drawn anew, or as an open one, has not. */
  private isRemoved(changes: Changes): boolean {
    const { row, index, textsBefore } = this;
    if (!row || index < 0 || isShown(row[0]) || location.href !== this.url) return false;
    const now = this.shownRows().map((record) => textOf(record));
    const countIn = (texts: string[]): number => texts.filter((text) => text === textsBefore[index]).length;
    if (countIn(now) >= countIn(textsBefore)) return false;
    const staying = now.filter((text) => textsBefore.includes(text)).length;
    // A view that takes the list's place shows something new.
    if (staying * 2 < textsBefore.length) return textsBefore.length === 1 && !changes.hasBroughtAnything();
    const inItsPlace = now[index];
    return inItsPlace === undefined || textsBefore.includes(inItsPlace);
  }

  /** Words have been replaced. A row that has more has opened, and one that has lost parts has closed. */
  private isAltered(): boolean {
    const now = this.wordsBesideControl();
    return (
      now.length === this.wordsBefore.length && now.some((words, i) => !words.startsWith(this.wordsBefore[i] ?? ''))
    );
  }

  /** A control may turn from "Show" to "Hide", and digits change in a clock. */
  private wordsBesideControl(): string[] {
    const { row = [], control } = this;
    const own = control.closest('a, button, [role=button]') ?? control;
    return row
      .flatMap((part) => [...drawnElements(part)])
      .filter((element) => !own.contains(element) && isShown(element))
      .map((element) => ownContent(element).replace(/\P{L}/gu, ''))
      .filter(Boolean);
  }

  private shownRows(): RecordElements[] {
    return this.row ? this.rows().filter(([head]) => isShown(head)) : [];
  }

  private note(event: Event): void {
    try {
      const report = JSON.parse((event as CustomEvent<string>).detail) as HookReport;
      if (report.type === 'end') this.unanswered.delete(report.id);
      if (report.type !== 'request' || performance.now() > this.until) return;
      const url = parseUrl(report.url, document.baseURI);
      const endpoint = url && writingEndpoint(report.method, url, report.body);
      if (!endpoint) return;
      this.writes.add(endpoint);
      this.unanswered.add(report.id);
    } catch {
      // The page's own scripts can send this event too, with any content.
    }
  }
}
