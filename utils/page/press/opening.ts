import { hash } from '../../core/hash';
import { textOf } from '../../document/dom/text';
import type { Region } from '../../document/extract/region';
import type { Opened } from '../../model/messages/press-calls';
import { isLoadingText } from '../../model/reading/placeholders';
import type { PageSpec } from '../../model/recipe/schema';
import { HOOK_CATCH_WINDOWS } from '../hook/events';
import { press } from '../input/press';
import { beforeAction, settle, SPINNERS, waitFor, type Snapshot } from '../watch/settle';
import { goBack } from '../watch/user-input';
import type { PageWatch } from '../watch/watch';
import { Changes, isShown } from './changes';
import { waysToClose, wayBack } from './closing';
import { findRegion, type RowPlace } from './regions';

const QUIET_MS = 40;
// A worker or a socket can bring a row's values with no request to wait for.
const UNSEEN_WORK_MS = 1500;
const LOADING_MS = 10_000;
const ANIMATION_MS = 1500;
const CLOSING_MS = 700;

const isAnimating = (): boolean =>
  document
    .getAnimations()
    .some(({ playState, effect }) => playState === 'running' && effect?.getTiming().iterations !== Infinity);

function isLoading({ own, fresh }: Region): boolean {
  const marks = own.flatMap((part) => [...part.querySelectorAll(`${SPINNERS}, [class*=skeleton i]`)]);
  const frames = own.flatMap((part) => [...part.querySelectorAll('iframe')]);
  const isFrameLoading = ({ contentDocument: doc, src }: HTMLIFrameElement): boolean =>
    Boolean(doc && src) && (doc?.readyState !== 'complete' || doc.URL === 'about:blank');
  const saysLoading = fresh.some(({ textContent }) => isLoadingText(textContent.trim()));
  return (
    saysLoading || own.some((part) => part.ariaBusy === 'true') || marks.some(isShown) || frames.some(isFrameLoading)
  );
}

/** What an earlier press brought, and the words that each of its parts was left with. */
export interface LastOpened {
  region: Region;
  words: Map<Element, string>;
}

/** One press on a row, from the press until its result has been closed. */
export class Opening {
  private readonly changes = new Changes();
  private readonly startedAt = performance.now();
  private readonly url = location.href;
  private found?: { version: number; region: Region | undefined };
  private outcome: Opened['kind'] = 'nothing';

  /** `place` tells where the row stands now, or gives null once the list has left the screen. */
  constructor(
    private readonly watch: PageWatch,
    private readonly control: Element,
    private readonly place: () => RowPlace | null,
    private readonly page: PageSpec,
    private readonly last?: LastOpened,
  ) {
    beforeAction(watch);
    watch.activity.usedNetwork = false;
    document.dispatchEvent(new CustomEvent(HOOK_CATCH_WINDOWS));
    press(control, true);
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

  get remembered(): LastOpened | undefined {
    const region = this.outcome === 'part' ? this.found?.region : undefined;
    return region ? { region, words: this.words } : this.last;
  }

  private words = new Map<Element, string>();

  async wait(signal: AbortSignal): Promise<Opened> {
    const { watch } = this;
    const look = (): Snapshot => {
      const region = this.region();
      const waitedMs = performance.now() - this.startedAt;
      const isListGone = !region && !this.place();
      const mayLinger = region && this.lingering(region) > 0 && (watch.activity.hasOpenStream || this.isStale(region));
      const awaitsUnseenWork = ((!region && !isListGone) || mayLinger) && waitedMs < UNSEEN_WORK_MS;
      const isDrawing =
        (waitedMs < ANIMATION_MS && isAnimating()) || (waitedMs < LOADING_MS && region && isLoading(region));
      const signature = hash(region ? textOf(region.own) : String(watch.version));
      return { signature, ready: false, hasList: true, pending: Boolean(awaitsUnseenWork || isDrawing) };
    };
    const settled = await settle(watch, { look, graceMs: QUIET_MS, signal });
    this.found = undefined;
    const region = this.region();
    this.outcome = this.outcomeWith(region);
    this.words = new Map(region?.fresh.map((element) => [element, element.textContent]));
    const hasTimedOut =
      settled === 'timeout' ||
      Boolean(region?.fresh.every(({ textContent }) => isLoadingText(textContent.trim())) && region.fresh.length);
    const { usedNetwork } = watch.activity;
    const reached = location.href === this.url ? null : location.href;
    return { kind: this.outcome, reached, hasTimedOut, usedNetwork, failure: watch.activity.failure(false) };
  }

  /** Puts the page back. `list`: it stands as it did. `returning`: it is on its way back. `lost`: load it again. */
  async close(signal: AbortSignal): Promise<'list' | 'returning' | 'lost'> {
    const region = this.region();
    this.changes.stop();
    if (region?.kind === 'dialog' && !(await this.closeDialog(region.scope[0], signal))) return 'lost';
    // An open row would move the rows below it, which a virtual list knows by their places.
    const isToggle = this.control.isConnected && this.control.closest('[aria-expanded=true]');
    if (region?.kind === 'row' && isToggle)
      await this.act(
        () => press(this.control, true),
        () => !isAnimating(),
        signal,
      );
    if (this.place()) return 'list';
    const back = location.href === this.url ? wayBack() : undefined;
    if (!back && location.href === this.url) return 'lost';
    await this.act(
      () => (back ? press(back) : goBack()),
      () => Boolean(this.place()),
      signal,
    );
    return 'returning';
  }

  private outcomeWith(region: Region | undefined): Opened['kind'] {
    if (region) return this.isStale(region) ? 'nothing' : 'part';
    const place = this.place();
    // All of a page that is one record belongs to that record.
    return !place || (!place.row && this.changes.fresh().length) ? 'page' : 'nothing';
  }

  /** How many of a region's parts still have the words of the row before, and were not written again. */
  private lingering({ kind, own }: Region): number {
    const stays = ([element, words]: [Element, string]): boolean =>
      own.some((part) => part.contains(element)) && element.textContent === words && !this.changes.wasWritten(element);
    return kind === 'row' ? 0 : [...(this.last?.words ?? [])].filter(stays).length;
  }

  /** A dialog that opens again with all of the last row's words shows nothing of this one. */
  private isStale(region: Region): boolean {
    const { last, changes } = this;
    const isOld = (element: Element): boolean =>
      last?.words.get(element) === element.textContent && !changes.wasWritten(element);
    return region.kind !== 'row' && region.fresh.every(isOld);
  }

  private async closeDialog(dialog: Element, signal: AbortSignal): Promise<boolean> {
    const { innerWidth: width, innerHeight: height } = window;
    const isGone = (): boolean => {
      const { left, right, top, bottom } = dialog.getBoundingClientRect();
      return !isShown(dialog) || right <= 0 || bottom <= 0 || left >= width || top >= height;
    };
    for (const close of waysToClose(dialog)) {
      if (!isGone()) await this.act(close, isGone, signal);
    }
    return isGone();
  }

  private async act(action: () => void, isDone: () => boolean, signal: AbortSignal): Promise<void> {
    beforeAction(this.watch);
    action();
    await waitFor(this.watch, isDone, CLOSING_MS, signal);
  }
}
