import { addressOf } from '../../document/dom/address';
import { parentOf, type RecordElements } from '../../document/dom/tree';
import { nameOf } from '../../document/extract/control-names';
import { fileButtonOf, namesFile, needsPress } from '../../document/extract/file-buttons';
import { controlOf, needsConfirmation, pressTargets } from '../../document/extract/press-targets';
import type { RowOrder, RowPressed } from '../../model/messages/press-calls';
import { fieldsOf } from '../../model/recipe/fields';
import type { PageJob, Source } from '../sources/source';
import { MOMENT_MS } from '../../model/timeline/durations';
import type { Sight } from '../../model/timeline/events';
import { settle } from '../../model/timeline/settle';
import { Scroller } from '../watch/scroller';
import type { Shown } from '../watch/seen-records';
import type { PageWatch } from '../watch/watch';
import { isShown } from './changes';
import { EffectWatch } from './effect-watch';
import { FilePress } from './file-press';
import { Opening, type PressHistory } from './opening';
import type { RowPlace } from './regions';
import { rowMarks } from './row-marks';
import { spotToPress } from './spot';

// Rows that were opened above have pushed this one down, so it is looked for up to this many screens further.
const SCREENS_TRIED = [0, 0.7, -0.7, 1.4, 2.1, 2.8];

/** The latest press on a file's button in this document, whichever reader made it. */
let lastFilePress: FilePress | undefined;

/** Presses the rows that a reader has given out. */
export class RowPresser {
  opening?: Opening;
  filePress?: FilePress;
  private readonly history: PressHistory = { fillsLate: false, vainWaits: 0 };
  /** A row that was opened may read differently, and is still the same row. */
  private readonly idsBefore = new WeakMap<Element, { before: string; after?: string }>();

  constructor(
    private readonly watch: PageWatch,
    private readonly source: Source,
    private readonly job: PageJob,
  ) {}

  async press(order: RowOrder, signal: AbortSignal): Promise<RowPressed> {
    const field = fieldsOf(this.job.page).find(([name]) => name === order.field)?.[1];
    const shown = this.source.given ? await this.find(order, signal) : undefined;
    const whole: RecordElements = this.job.region?.()?.scope ?? [document.documentElement];
    const record = this.source.given ? shown?.record : whole;
    const targets = field && record ? pressTargets(record, field) : [];
    const isPressed = (one: Element): boolean => field?.type !== 'file' || needsPress(one, addressOf(one));
    const target = targets.filter(isPressed)[order.match];
    if (!field || !record || !target) return { status: 'missing' };
    const isForFile = field.type === 'file';
    const spot = field.type === 'press' ? spotToPress(target, record) : controlOf(target);
    const control = isForFile ? fileButtonOf(target) : spot;
    if (!control || (isForFile && lastFilePress?.isOutstanding)) return { status: 'missing' };
    if (!field.confirmed && needsConfirmation(control, record)) return { status: 'dangerous', label: nameOf(control) };
    if (shown) this.idsBefore.set(shown.record[0], { before: order.id });
    const place = shown ? this.placeOf(shown) : (): RowPlace => ({ others: new Set() });
    const rows = (): RecordElements[] => {
      this.source.look();
      return (this.source.shown ?? []).map((one) => one.record);
    };
    const effects = new EffectWatch(control, shown?.record, rows);
    if (isForFile) {
      const pressed = { status: 'pressed', label: effects.label, namesFile: namesFile(control) } as const;
      this.filePress = lastFilePress = new FilePress(this.watch, control, effects);
      return pressed;
    }
    const marks = shown && rowMarks(rows(), shown.record);
    this.opening = new Opening(this.watch, control, effects, place, order.page, this.history);
    return { status: 'pressed', label: effects.label, marks };
  }

  private onScreen(): Shown[] {
    this.source.look();
    return (this.source.shown ?? []).map((one) => {
      const ids = this.idsBefore.get(one.record[0]);
      return ids && (ids.after ??= one.id) === one.id ? { ...one, id: ids.before } : one;
    });
  }

  private async find({ id, nth }: RowOrder, signal: AbortSignal): Promise<Shown | undefined> {
    const equal = this.source.given?.filter((one) => one.id === id) ?? [];
    const given = equal[nth];
    if (!given) return undefined;
    const scroller = Scroller.around(parentOf(this.source.elements[0]?.[0] ?? document.body) ?? undefined);
    const match = (): Shown | undefined => {
      const alike = this.onScreen().filter((one) => one.id === id);
      if (alike.length === equal.length) return alike[nth];
      // Some of the equal rows are not drawn, so only its place tells which this is.
      const distance = (one: Shown): number => Math.abs(one.top - given.top);
      const isNearest = (one: Shown): boolean => equal.every((other) => Math.abs(one.top - other.top) >= distance(one));
      return alike.filter(isNearest).sort((a, b) => distance(a) - distance(b))[0];
    };
    for (const screens of SCREENS_TRIED) {
      const found = match();
      if (found && this.isInView(found, scroller)) return found;
      this.watch.act('scroll');
      if (!scroller.moveTo((found ?? given).top + (found ? -0.3 : screens - 0.3) * scroller.height)) continue;
      await this.watch.drawn();
      const look = (): Sight => ({ ...this.source.look(), ready: Boolean(match()) });
      await settle(this.watch, { look, graceMs: MOMENT_MS, signal });
    }
    return match();
  }

  /** A virtual list may reuse a row's element as the press scrolls it into view. */
  private isInView({ top }: Shown, scroller: Scroller): boolean {
    return (
      !this.job.witness.profile.lazy || (top >= scroller.position && top < scroller.position + scroller.height * 0.8)
    );
  }

  /** The list may be drawn anew by the press. Its rows are then known by their words, and the pressed one by its place. */
  private placeOf(pressed: Shown): () => RowPlace | null {
    const before = this.source.shown ?? [];
    const index = before.findIndex(({ record }) => record[0] === pressed.record[0]);
    const known = new Set(before.map(({ id }) => id));
    const heads = new Set(before.map(({ record }) => record[0]));
    return () => {
      this.source.look();
      const now = (this.source.shown ?? []).filter(({ record }) => isShown(record[0]));
      const staying = now.filter(({ id, record }) => heads.has(record[0]) || known.has(id));
      const isKept = pressed.record[0].isConnected && isShown(pressed.record[0]);
      if (!isKept && staying.length * 2 < before.length) return null;
      const redrawn = now.filter(({ id }) => id === before[index]?.id);
      const row = isKept ? pressed.record : (redrawn.length === 1 ? redrawn[0] : now[index])?.record;
      const after = now.find(({ record }) => record[0] === row?.[0])?.id;
      if (row) this.idsBefore.set(row[0], { before: pressed.id, after });
      return row
        ? { row, others: new Set(staying.map(({ record }) => record[0]).filter((head) => head !== row[0])) }
        : null;
    };
  }
}
