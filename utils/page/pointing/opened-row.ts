import { textOf } from '../../document/dom/text';
import type { RecordElements } from '../../document/dom/tree';
import { needsConfirmation } from '../../document/extract/press-targets';
import type { Region } from '../../document/extract/region';
import { changeBy } from '../../model/harm/effects';
import type { Changed, Finding } from '../../model/messages/pointing';
import type { RowsSelector } from '../../model/recipe/schema';
import { HOOK_CATCH_WINDOWS } from '../hook/events';
import { press } from '../input/press';
import { findRegion } from '../press/best-region';
import { Changes, isShown } from '../press/changes';
import { closeDialog, closerIn, wayBack } from '../press/closing';
import { EffectWatch } from '../press/effect-watch';
import type { RowPlace } from '../press/regions';
import { IDLE_MS, MOMENT_MS } from '../../model/timeline/durations';
import { pressedIn } from './opener';
import { recordsOf } from './rows';

/** Does an action, and tells whether it soon had the wanted effect. */
async function attempt(action: () => void, isDone: () => boolean): Promise<boolean> {
  const until = performance.now() + IDLE_MS;
  action();
  while (!isDone() && performance.now() < until) await new Promise((resolve) => setTimeout(resolve, MOMENT_MS));
  return isDone();
}

/** One row that is opened as a run would open it, so that the user can point at what it shows. */
export class OpenedRow {
  private readonly changes = new Changes();
  private readonly url = location.href;
  private readonly before: RecordElements[];
  private readonly textsBefore: string[];
  private effects?: EffectWatch;
  /** The user may close the row again. */
  private hasOpened = false;

  constructor(
    private readonly rows: RowsSelector,
    private readonly index: number,
    private readonly select: string | undefined,
  ) {
    this.before = recordsOf(rows);
    this.textsBefore = this.before.map((record) => textOf(record));
  }

  open(isConfirmed: boolean): void {
    const record = this.before[this.index];
    const control = record && pressedIn(record, this.select);
    if (!control || (!isConfirmed && needsConfirmation(control, record))) return;
    this.effects = new EffectWatch(control, record, () => recordsOf(this.rows));
    document.dispatchEvent(new CustomEvent(HOOK_CATCH_WINDOWS));
    press(control, true);
  }

  /** What the press has brought up so far. `page`: it has taken the list's place. */
  region(): Region | 'page' | undefined {
    const place = this.place();
    const region = place ? findRegion(this.changes, place, { name: 'opened' }) : 'page';
    return this.effects?.isFalseResult(region === 'page' ? undefined : region, this.changes) ? undefined : region;
  }

  /** What the press has changed on the site. Until `isFinal`, a request that is under way may yet open the row. */
  changed(isFinal: boolean): Changed {
    const { effects } = this;
    if (!effects || (effects.isWaiting && !isFinal)) return null;
    const effect = effects.effect(this.changes);
    const change = changeBy(effect, (this.hasOpened ||= this.region() !== undefined));
    return change ? { label: effect.label, change } : null;
  }

  async close(): Promise<Finding<'closed'>['state']> {
    const region = this.region();
    const hasChanged = Boolean(this.changed(true));
    this.changes.stop();
    this.effects?.stop();
    if (hasChanged) return 'closed';
    if (region === 'page') return this.returnToList();
    if (!region) return 'closed';
    const isClosed = region.kind === 'row' ? await this.fold() : await this.dismiss(region);
    return isClosed ? 'closed' : 'open';
  }

  private async returnToList(): Promise<Finding<'closed'>['state']> {
    if (location.href !== this.url) return 'left';
    const back = wayBack();
    const isBack =
      back &&
      (await attempt(
        () => press(back),
        () => Boolean(this.place()),
      ));
    return isBack ? 'closed' : 'open';
  }

  private async dismiss({ kind, scope: [root] }: Region): Promise<boolean> {
    if (kind === 'dialog') return closeDialog(root, attempt);
    // A pane is often always there, and it is no part of the list.
    const closer = closerIn(root);
    if (closer) press(closer);
    return true;
  }

  /** Presses the control again, unless that might change something a second time. */
  private async fold(): Promise<boolean> {
    const row = this.place()?.row;
    const control = row && pressedIn(row, this.select);
    if (!control || needsConfirmation(control, row)) return false;
    const isAsBefore = (): boolean => {
      const now = recordsOf(this.rows);
      return now.length === this.before.length && textOf(now[this.index] ?? []) === this.textsBefore[this.index];
    };
    return attempt(() => press(control, true), isAsBefore);
  }

  /** Where the row stands now. Undefined once the list has left the screen. */
  private place(): RowPlace | undefined {
    const heads = new Set(this.before.map(([head]) => head));
    const now = recordsOf(this.rows).filter(([head]) => isShown(head));
    // An expansion may match the rows' selector too, and a list may be drawn anew.
    const staying = now.filter((record) => heads.has(record[0]) || this.textsBefore.includes(textOf(record)));
    const pressed = this.before[this.index];
    const isKept = pressed && isShown(pressed[0]);
    if (!isKept && staying.length * 2 < this.before.length) return undefined;
    const row = isKept ? pressed : now[this.index];
    return row && { row, others: new Set(staying.map(([head]) => head).filter((head) => head !== row[0])) };
  }
}
