import { hash } from '../../core/hash';
import { ownContent } from '../../document/dom/text';
import { isInside, type Region } from '../../document/extract/region';
import type { Opened } from '../../model/messages/press-calls';
import { rowsSelectorOf } from '../../model/recipe/fields';
import type { PageSpec } from '../../model/recipe/schema';
import { HOOK_CATCH_WINDOWS } from '../hook/events';
import { press } from '../input/press';
import { LONG_MS, MOMENT_MS, UNSEEN_MS } from '../../model/timeline/durations';
import type { Sight } from '../../model/timeline/events';
import { settle, type Settled } from '../../model/timeline/settle';
import { hasOpenStream } from '../../model/timeline/state';
import { hint } from '../watch/surroundings';
import { goBack } from '../watch/user-input';
import type { PageWatch } from '../watch/watch';
import { findRegion, holdsNamedValues } from './best-region';
import { Changes } from './changes';
import { actAndWait, closeDialog, wayBack } from './closing';
import type { EffectWatch } from './effect-watch';
import { detailsIn, isAnimating, isLoading, lacksValues, saysOnlyLoading, wordsIn } from './region-state';
import type { RowPlace } from './regions';
import { WatchedPress } from './watched-press';

// After this many waits for late values in vain, the page is taken to show its values at once.
const MAX_VAIN_WAITS = 2;
const CHOSEN = '[aria-selected=true], [aria-current]:not([aria-current=false]), .active, .selected';

/** What an earlier press brought. */
interface LastOpened {
  region: Region;
  /** The words that each of its fresh parts was left with. */
  words: Map<Element, string>;
  /** The elements that were read, and their content. */
  shown: Set<Element>;
  details: string[];
}

/** What the presses on one list have shown so far. */
export interface PressHistory {
  last?: LastOpened;
  /** Values have come late, with no request or timer to wait for. */
  fillsLate: boolean;
  vainWaits: number;
}

/** One press on a row, from the press until its result has been closed. */
export class Opening {
  private readonly changes = new Changes();
  private readonly usedNetwork: () => boolean;
  private readonly pressed: WatchedPress;
  private readonly url = location.href;
  private found?: { version: number; region: Region | undefined };
  private readonly last?: LastOpened;

  /** `place` tells where the row stands now, or gives null once the list has left the screen. */
  constructor(
    private readonly watch: PageWatch,
    private readonly control: Element,
    private readonly effects: EffectWatch,
    private readonly place: () => RowPlace | null,
    private readonly page: PageSpec,
    private readonly history: PressHistory,
  ) {
    this.last = history.last;
    this.usedNetwork = watch.timeline.requestsFromNow();
    document.dispatchEvent(new CustomEvent(HOOK_CATCH_WINDOWS));
    this.pressed = new WatchedPress(watch, control, true);
  }

  /** Found anew when the page has changed, since steps and paging may redraw it. */
  readonly region = (): Region | undefined => {
    const { version } = this.watch;
    if (this.found?.version !== version || !this.found.region) {
      const place = this.place();
      this.found = {
        version,
        region: place ? findRegion(this.changes, place, this.page, this.last?.region) : undefined,
      };
    }
    return this.found.region;
  };

  async wait(signal: AbortSignal): Promise<Opened> {
    const { timeline, reports } = this.watch;
    let settled = await this.settle(false, signal);
    if (!this.region() && (await this.pressed.insist(signal))) settled = await this.settle(false, signal);
    if (settled !== 'timeout' && this.mayFillLate()) settled = await this.awaitLateValues(signal);
    const region = this.region();
    const effect = this.effects.effect(this.changes);
    this.effects.stop();
    const isRevealed = region && effect.row === 'altered' && holdsNamedValues(region, region.fresh, this.page);
    const kind = !isRevealed && this.effects.isFalseResult(region, this.changes) ? 'nothing' : this.outcomeWith(region);
    const isOnlyRead = kind === 'nothing' && effect.row === 'kept' && this.mayBeOpenAlready();
    if (region && kind === 'part') this.remember(region);
    return {
      kind,
      effect: isOnlyRead ? { ...effect, writes: [] } : effect,
      reached: location.href === this.url ? null : location.href,
      hasOldDetails: region !== undefined && this.hasOldDetails(region),
      hasTimedOut: settled === 'timeout' || (region !== undefined && saysOnlyLoading(region)),
      awaited: reports.open,
      usedNetwork: this.usedNetwork(),
      failure: timeline.endBatch(false),
    };
  }

  /** Puts the page back. `list`: it stands as it did. `returning`: it is on its way back. `lost`: load it again. */
  async close(signal: AbortSignal): Promise<'list' | 'returning' | 'lost'> {
    const region = this.region();
    this.changes.stop();
    const { watch, control } = this;
    const act = (action: () => void, isDone: () => boolean): Promise<void> => actAndWait(watch, action, isDone, signal);
    if (region?.kind === 'dialog' && !(await closeDialog(region.scope[0], act))) return 'lost';
    // An open row would move the rows below it, which a virtual list knows by their places.
    const isOpenToggle = control.isConnected && control.closest('[aria-expanded=true]');
    if (region?.kind === 'row' && isOpenToggle) {
      const fold = (): void => press(control, true);
      await act(fold, () => !isAnimating());
    }
    if (this.place()) return 'list';
    const hasNewAddress = location.href !== this.url;
    const back = hasNewAddress ? undefined : wayBack();
    if (!back && !hasNewAddress) return 'lost';
    const leave = (): void => (back ? press(back) : goBack());
    await act(leave, () => Boolean(this.place()));
    return 'returning';
  }

  private async settle(expectsLateValues: boolean, signal: AbortSignal): Promise<Settled> {
    const look = (): Sight => {
      const region = this.region();
      const hints = [
        (expectsLateValues || this.lacksResult(region)) && hint('unfinished-rows', 'values', UNSEEN_MS),
        isAnimating() && hint('animation', 'opening', UNSEEN_MS),
        region && isLoading(region) && hint('spinner', 'opened part', LONG_MS),
      ].filter((one) => typeof one === 'object');
      const signature = hash(region ? wordsIn(region) : String(this.watch.version));
      return { signature, ready: false, hasList: true, hints };
    };
    const settled = await settle(this.watch, { look, graceMs: MOMENT_MS, signal });
    this.found = undefined;
    return settled;
  }

  /** Nothing has come yet though the list is still there, or what has come may be the last row's. */
  private lacksResult(region: Region | undefined): boolean {
    if (!region) return this.place() !== null;
    return this.hasOldWords(region) && (hasOpenStream(this.watch.timeline.state) || this.isStale(region));
  }

  /** No request has brought the values, and some are missing or read as the last row's did. */
  private mayFillLate(): boolean {
    const { history, page, last } = this;
    const region = this.region();
    if (!region || (this.usedNetwork() && !hasOpenStream(this.watch.timeline.state))) return false;
    if (history.fillsLate || this.hasOldDetails(region)) return true;
    if (history.vainWaits >= MAX_VAIN_WAITS) return false;
    const details = detailsIn(region, page).map(ownContent);
    const isFirstWithoutFields = !last && !page.fields;
    return isFirstWithoutFields || lacksValues(region, page) || details.some((one) => last?.details.includes(one));
  }

  private async awaitLateValues(signal: AbortSignal): Promise<Settled> {
    // Digits alone change in a clock, too.
    const letters = (): string => wordsIn(this.region()).replace(/\d/g, '');
    const details = (): string => this.detailsNow().join('\n');
    const read = this.page.fields ? details : letters;
    const before = read();
    const settled = await this.settle(true, signal);
    if (read() === before) this.history.vainWaits++;
    else this.history.fillsLate = true;
    return settled;
  }

  private detailsNow(): string[] {
    const region = this.region();
    return region ? detailsIn(region, this.page).map(ownContent) : [];
  }

  private remember(region: Region): void {
    const words = new Map(region.fresh.map((element) => [element, element.textContent]));
    const shown = detailsIn(region, this.page);
    this.history.last = { region, words, shown: new Set(shown), details: shown.map(ownContent) };
  }

  private outcomeWith(region: Region | undefined): Opened['kind'] {
    if (region) return this.isStale(region) ? 'nothing' : 'part';
    const place = this.place();
    if (!place) return location.href !== this.url || this.changes.hasBroughtAnything() ? 'page' : 'nothing';
    // All of a page that is one record belongs to that record.
    return !place.row && this.changes.fresh().length ? 'page' : 'nothing';
  }

  /** Many lists show their first row's details from the start, so that a press on it brings nothing new. */
  private mayBeOpenAlready(): boolean {
    const place = this.place();
    if (this.last || !place?.row) return false;
    const rows = [...place.row, ...place.others];
    const whole: Region = { kind: 'pane', scope: [document.body], own: [document.body], fresh: [] };
    const isBesideList = (one: Element): boolean => !rows.some((row) => row.contains(one) || one.contains(row));
    const namesDetails = this.page.rows ? rowsSelectorOf(this.page) : this.page.fields;
    if (namesDetails) return detailsIn(whole, this.page).some(isBesideList);
    return place.row.some((part) => part.matches(CHOSEN) || part.querySelector(CHOSEN));
  }

  /** Whether an element still has the words of the row before, and was not written again. */
  private isLeftOver(element: Element): boolean {
    return this.last?.words.get(element) === element.textContent && !this.changes.wasWritten(element);
  }

  private hasOldWords(region: Region): boolean {
    const earlier = [...(this.last?.words.keys() ?? [])];
    return region.kind !== 'row' && earlier.some((element) => isInside(region, element) && this.isLeftOver(element));
  }

  /** A dialog that opens again with all of the last row's words shows nothing of this one. */
  private isStale({ kind, fresh }: Region): boolean {
    return kind !== 'row' && fresh.every((element) => this.isLeftOver(element));
  }

  /** The details are the last row's, untouched. Either the two rows are equal, or this one's never came. */
  private hasOldDetails(region: Region): boolean {
    const { last, changes } = this;
    if (!last?.details.length || region.kind === 'row') return false;
    const details = detailsIn(region, this.page);
    const isSame = details.map(ownContent).join('\n') === last.details.join('\n');
    return isSame && details.every((element) => last.shown.has(element) && !changes.wasWritten(element));
  }
}
