import { isScriptMark } from '../fetch/marks';
import type { ParsedPage } from '../fetch/read-parsed';
import type { Batch, Control, RawRecord } from '../messages/reading';
import { isFilled, readsAnswers } from '../recipe/fields';
import type { RunOptions } from '../recipe/options';
import type { PageSpec } from '../recipe/schema';
import type { PathState, Task } from '../store/types';

/** Pages between comparisons. The gap widens as trust grows, and pages with no script can hardly differ. */
const GAPS = { scripted: { first: 4, growth: 2, widest: 400 }, plain: { first: 50, growth: 5, widest: 2000 } };
const MOST_MISSES = 3;
const MOST_MARKS = 20_000;

/** Why a kind of page can only be read in a tab, if that is so. */
export function needsRendering(page: PageSpec): string | undefined {
  if (page.steps?.length) return 'the page has steps';
  if (readsAnswers(page.rows)) return "the rows are in the page's own requests";
  if (typeof page.next === 'object' && 'scroll' in page.next) return 'scrolling loads more of the page';
  if (page.capture?.length) return 'the page is captured';
  return JSON.stringify(page).includes('>>>') ? 'a selector enters a frame or a shadow root' : undefined;
}

const filledFields = (records: RawRecord[]): Set<string> => {
  const names = new Set<string>();
  for (const { values } of records) for (const name in values) if (isFilled(values[name])) names.add(name);
  return names;
};

const content = ({ records, total }: Batch, control: Control | null): string =>
  JSON.stringify([
    records.map(({ values }) => Object.entries(values).sort(([a], [b]) => (a < b ? -1 : 1))),
    total,
    control && [control.url],
  ]);

/** Decides whether one kind of page is fetched or rendered. Fetching lasts as long as comparisons bear it out. */
export class FastPath {
  round: number;
  /** The latest page with scripts that no comparison has vouched for yet. */
  unvouched?: { task: Task; url: string; number: number };
  private rendersBecause?: string;
  private trusted: boolean;
  private readonly marks = new Set<string>();
  /** The fields that every compared page had. */
  private expected?: string[];
  private gap = 0;
  private sinceComparison = 0;
  private misses = 0;

  constructor(
    page: PageSpec,
    readonly mode: RunOptions['render'],
    state: PathState,
    private readonly save: (change: Partial<PathState>) => void,
  ) {
    this.round = state.round;
    this.rendersBecause = state.rendersBecause;
    this.trusted = mode === 'never';
    const reason = mode === 'always' ? 'that was asked for' : needsRendering(page);
    if (reason) this.giveUp(reason);
  }

  get fetches(): boolean {
    return this.mode === 'never' || (this.trusted && !this.rendersBecause);
  }

  get awaitsComparison(): boolean {
    return !this.trusted && !this.rendersBecause;
  }

  /** True for the one page that should now be rendered and compared. */
  takeSample(): boolean {
    if (this.mode === 'never' || this.sinceComparison++ < this.gap) return false;
    this.sinceComparison = 0;
    return true;
  }

  /** Whether a fetched page is enough like the compared ones to stand for its rendered form. */
  accepts(page: ParsedPage): boolean {
    if (!this.fetches || page.wall || !page.marks.every((mark) => this.marks.has(mark))) return false;
    const filled = filledFields(page.records);
    return filled.size > 0 && (this.expected ?? []).every((name) => filled.has(name));
  }

  noteFetched(page: ParsedPage, place: FastPath['unvouched']): void {
    if (this.mode === 'auto' && page.marks.some(isScriptMark)) this.unvouched = place;
  }

  compare(fetched: ParsedPage, rendered: Batch, control: Control | null): void {
    const filled = filledFields(rendered.records);
    const wasAccepted = this.accepts(fetched);
    if (content(fetched, fetched.control) !== content(rendered, control) || fetched.wall) {
      // A page that was seen to be unlike the others says nothing against them.
      if (wasAccepted || !this.trusted) this.giveUp('a fetched page differed from its rendered form');
      else this.noteMiss('too many fetched pages differed from their rendered form');
    } else if (filled.size) {
      if (this.marks.size < MOST_MARKS) for (const mark of fetched.marks) this.marks.add(mark);
      this.expected = (this.expected ?? [...filled]).filter((name) => filled.has(name));
      if (wasAccepted || !this.trusted) this.vouch(fetched);
      this.misses = 0;
    }
  }

  /** A comparison that could not be made, or a fetch that was wasted. */
  noteMiss(reason: string): void {
    if (++this.misses >= MOST_MISSES) this.giveUp(reason);
  }

  /** Renders from now on, and has the pages since the last good comparison read again. */
  giveUp(reason: string): void {
    if (this.rendersBecause || this.mode === 'never') return;
    this.rendersBecause = reason;
    this.unvouched = undefined;
    this.save({ rendersBecause: reason, redo: true });
  }

  private vouch({ marks }: ParsedPage): void {
    if (this.rendersBecause) return;
    const { first, growth, widest } = GAPS[marks.some(isScriptMark) ? 'scripted' : 'plain'];
    this.gap = Math.min(widest, this.gap * growth || first);
    this.trusted = true;
    this.sinceComparison = 0;
    this.unvouched = undefined;
    this.save({ round: ++this.round });
  }
}
