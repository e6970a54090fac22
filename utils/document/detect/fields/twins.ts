// Like siblings with one value each, such as three bare spans. Their markup does not say which of them a record lacks.
import { commonest, groupBy, sampleOf, tally } from '../../../core/measures';
import type { Slot, Twins } from '../../../model/reading/detected';
import { MAX_AMONG, type Peer } from '../../../model/recipe/schema';
import { fitOf, lineUp } from '../places/line-up';
import { joinPeers, peerOf, peersOf, traitsOf, type Traits } from '../places/traits';
import { newSlot } from './align';
import type { Item } from './items';
import type { Run } from './repeats';

/** What dealing did to the records. */
export interface Dealing {
  hasMoved: boolean;
  /** The elements whose column could not be decided. */
  unsure: Set<Element>;
}

type Slots = Map<Run | undefined, Slot>;

const VALUE_TAG = /^(?:span|div|p|li|dd|small|b|strong|em|i)$/;
const MAX_SAMPLE = 40;
const MIN_TYPICAL = 3;

const traitsIn = ([{ element, text }]: Run): Traits => traitsOf(element, text);
const areAlike = (a: Slot, b: Slot): boolean => a.tag === b.tag && a.classes.join() === b.classes.join();

/** A text, with an icon at most. What has more parts is told by them. */
function isOneValue({ element, label }: Item): boolean {
  const isIcon = (child: Element): boolean =>
    child.matches('svg, i') || (!child.textContent.trim() && !child.matches('a') && !child.querySelector('a, img'));
  return (
    !label && (!element.firstElementChild || (element.childElementCount === 1 && isIcon(element.firstElementChild)))
  );
}

/** The sets of like slots that stand side by side in some record, or did on an earlier page. */
function twinSlots(parent: Slot, lines: Run[][], slotOf: Slots): Set<Slot>[] {
  const sets = new Map<Slot, Set<Slot>>();
  for (const slot of parent.children) if (VALUE_TAG.test(slot.tag) && !slot.label) sets.set(slot, new Set([slot]));
  const repeating = new Set(lines.flat().flatMap((run) => (run.length > 1 ? slotOf.get(run)! : [])));
  for (const run of lines.flat()) if (!isOneValue(run[0])) sets.delete(slotOf.get(run)!);
  for (const { usual, extra } of parent.twins ?? []) {
    const known = new Set(parent.children.filter(({ id }) => usual.includes(id) || extra.includes(id)));
    for (const slot of known) sets.set(slot, known);
  }
  for (const slot of repeating) for (const one of sets.get(slot) ?? []) sets.delete(one);
  for (const line of lines) {
    for (let i = 1; i < line.length; i++) {
      const [a, b] = [slotOf.get(line[i - 1])!, slotOf.get(line[i])!];
      const [left, right] = [sets.get(a), sets.get(b)];
      if (!left || !right || left === right || !areAlike(a, b)) continue;
      for (const slot of right) sets.set(slot, left.add(slot));
    }
  }
  return [...new Set(sets.values())].filter(({ size }) => size <= MAX_AMONG);
}

/** Leaves out a line whose kinds of value few others have. It may have one extra and lack another value. */
function typical(lines: Run[][]): Run[][] {
  const alike = groupBy(sampleOf(lines, MAX_SAMPLE), (line) => line.map((run) => traitsIn(run).kind).join());
  const groups = [...alike.values()].toSorted((a, b) => b.length - a.length);
  return groups.filter(({ length }, i) => i === 0 || length >= MIN_TYPICAL).flat();
}

/** One set of twins, while the records of a page are dealt to it. */
class Dealer {
  private readonly usual: Slot[];
  private readonly extra: Slot[];
  /** The wordings that recur in the longer lines and are in no usual column. */
  private badges = new Set<string | undefined>();

  constructor(
    private readonly parent: Slot,
    slots: Set<Slot>,
    private readonly lines: Run[][],
    private readonly slotOf: Slots,
  ) {
    const known = new Set(parent.twins?.flatMap(({ usual }) => usual));
    const inOrder = parent.children.filter((slot) => slots.has(slot));
    const before = inOrder.filter(({ id }) => known.has(id));
    // Most records keep the slots that their markup gave them, and so the columns keep their keys.
    const pairing = commonest(lines.map((line) => this.pairingOf(line)));
    const commonestLines = lines.filter((line) => this.pairingOf(line) === pairing);
    this.usual = before.length ? before : (commonestLines[0] ?? []).map((run) => slotOf.get(run)!);
    this.extra = inOrder.filter((slot) => !this.usual.includes(slot));
    if (!before.length) this.learnUsual(this.extra.length ? typical(commonestLines) : commonestLines);
  }

  get twins(): Twins {
    return { usual: this.usual.map(({ id }) => id), extra: this.extra.map(({ id }) => id) };
  }

  deal(dealing: Dealing): void {
    const isUsual = ({ length }: Run[]): boolean => length === this.usual.length;
    if (!this.extra.length && this.lines.every(isUsual)) return this.learnUsual(this.lines);
    const longer = this.lines.filter(({ length }) => length > this.usual.length);
    const rest = this.lines.filter(({ length }) => length <= this.usual.length);
    this.badges = this.badgesIn(longer);
    // The longer lines show what the extras are like, which the others may have in place of a usual value.
    const sure = [...longer, ...rest].filter((line) => this.dealLine(line, dealing));
    this.learnUsual(sure.filter((line) => this.pairingOf(line) === this.twins.usual.join('/')));
  }

  private pairingOf(line: Run[]): string {
    return line.map((run) => this.slotOf.get(run)!.id).join('/');
  }

  private learnUsual(lines: Run[][]): void {
    const peers = peersOf(sampleOf(lines, MAX_SAMPLE).map((line) => line.map(traitsIn)));
    peers.forEach((peer, x) => (this.usual[x]!.seen = joinPeers(this.usual[x]!.seen, peer)));
  }

  private badgesIn(longer: Run[][]): Set<string | undefined> {
    const wordingsIn = (lines: Run[][]): (string | undefined)[] =>
      sampleOf(lines, MAX_SAMPLE).flatMap((line) => [...new Set(line.map((run) => traitsIn(run).wording))]);
    const ordinary = new Set([
      undefined,
      ...this.usual.flatMap(({ seen }) => seen?.wordings ?? []),
      ...wordingsIn(this.lines.filter((line) => line.length === this.usual.length && !this.hasMisfit(line))),
    ]);
    return new Set([...tally(wordingsIn(longer))].flatMap(([one, n]) => (n > 1 && !ordinary.has(one) ? [one] : [])));
  }

  private hasMisfit(line: Run[]): boolean {
    return line.some((run, x) => !this.usual[x]?.seen?.kinds.includes(traitsIn(run).kind));
  }

  private isExtra(value: Traits): boolean {
    const has = ({ seen }: Slot): boolean => seen?.wordings.some((one) => one === value.wording) ?? false;
    const hasKind = ({ seen }: Slot): boolean => seen?.kinds.includes(value.kind) ?? false;
    if (this.usual.some(has)) return false;
    if (this.badges.has(value.wording) || this.extra.some(has)) return true;
    return value.kind !== 'text' && this.extra.some(hasKind) && !this.usual.some(hasKind);
  }

  /** The free extra slot that suits a value best, or a new one. */
  private extraFor(run: Run, value: Traits, taken: Set<Slot | undefined>): Slot {
    const scoreOf = (slot: Slot): number => {
      const isFamiliar = slot.seen?.wordings.some((one) => one === value.wording);
      const fit = slot.seen ? fitOf(slot.seen, value) : 1;
      return (isFamiliar ? Infinity : fit) + (slot === this.slotOf.get(run) ? 0.5 : 0);
    };
    const [best] = this.extra.filter((slot) => !taken.has(slot)).toSorted((a, b) => scoreOf(b) - scoreOf(a) || 0);
    if (best) return best;
    const { children } = this.parent;
    const added = newSlot(run[0], children);
    children.splice(children.findLastIndex((slot) => [...this.usual, ...this.extra].includes(slot)) + 1, 0, added);
    this.extra.push(added);
    return added;
  }

  /** Whether the line could be dealt without a doubt. */
  private dealLine(line: Run[], dealing: Dealing): boolean {
    const values = line.map(traitsIn);
    const columns = this.usual.map(({ seen }): Peer => seen ?? peerOf([]));
    // An empty element keeps the place of its column.
    const isFixed = values.some(({ kind }) => kind === 'empty');
    const placings = lineUp(columns, values, { isFixed, isExtra: (value) => this.isExtra(value) });
    const isSure = placings.every(({ isUnsure }) => !isUnsure);
    const taken = new Set<Slot | undefined>();
    line.forEach((run, j) => {
      const x = placings.findIndex(({ at }) => at === j);
      const value = values[j]!;
      const slot = this.usual[x] ?? this.extraFor(run, value, taken);
      const isUnsure = placings[x]?.isUnsure ?? (!isSure && !this.isExtra(value));
      if (isUnsure) dealing.unsure.add(run[0].element);
      else if (x < 0) slot.seen = joinPeers(slot.seen, peerOf([value]));
      dealing.hasMoved ||= slot !== this.slotOf.get(run);
      this.slotOf.set(run, slot);
      taken.add(slot);
    });
    return isSure;
  }
}

/** Where records differ in their number of twins, gives each twin the slot that its value belongs in. */
export function dealTwins(parent: Slot, lines: Run[][], slotOf: Slots, dealing: Dealing): void {
  for (const slots of twinSlots(parent, lines, slotOf)) {
    const own = lines.map((line) => line.filter((run) => slots.has(slotOf.get(run)!))).filter(({ length }) => length);
    if (!own.length) continue;
    const dealer = new Dealer(parent, slots, own, slotOf);
    dealer.deal(dealing);
    const { twins } = dealer;
    const others = (parent.twins ?? []).filter(({ usual }) => !usual.some((id) => twins.usual.includes(id)));
    parent.twins = [...others, twins];
  }
}
