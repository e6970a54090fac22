import type { RecordElements } from '../../document/dom/tree';
import type { Identity } from '../../document/extract/identity';

/** A record on show, with its distance from the top of the scrolled content. */
export interface Shown extends Identity {
  record: RecordElements;
  top: number;
}

const SAME_PLACE_PX = 3;

const place = ({ id, top }: Shown): string => `${id}@${Math.round(top / SAME_PLACE_PX)}`;

/** Whether a list grew or moved on, rather than being replaced by another page. */
export function continues(before: Shown[], now: Shown[]): boolean {
  if (!before.length) return false;
  if (now.length >= before.length && before.every(({ id }, i) => now[i]!.id === id)) return true;
  const ids = new Map(now.map(({ record, id }) => [record[0], id]));
  const kept = before.filter(({ record, id }) => ids.get(record[0]) === id).length;
  return kept > before.length / 2 && now.length > before.length;
}

/**
 * Knows which of the records on show have been seen, as a list grows, is drawn again, or reuses its elements.
 * Equal records are separate records, so content alone never decides: the element or the place must agree.
 */
export class SeenRecords<Entry> {
  shown: Shown[] = [];
  private entries = new Map<Shown, Entry>();
  /** Places of records that have scrolled out of a virtual list and may come back. */
  private readonly passed = new Set<string>();
  private recycles = false;

  /** For each record on show: the record it was last time, `passed`, or undefined if it is new. */
  match(now: Shown[]): (Shown | 'passed' | undefined)[] {
    const byElement = new Map(this.shown.map((old) => [old.record[0], old]));
    const moved = (one: Shown, old: Shown): boolean => Math.abs(one.top - old.top) > SAME_PLACE_PX;
    const oldIds = new Set(this.shown.map(({ id }) => id));
    const nowIds = new Set(now.map(({ id }) => id));
    this.recycles ||= now.some((one) => {
      const old = byElement.get(one.record[0]);
      if (!old || old.id === one.id) return false;
      const jumped = Math.abs(one.top - old.top) > (this.shown.at(-1)!.top - this.shown[0]!.top) / 2;
      return (
        moved(one, old) && (one.link !== old.link || oldIds.has(one.id) || nowIds.has(old.id) || (jumped && !one.link))
      );
    });

    const free = new Set(this.shown);
    const byId = new Map<string, Shown[]>();
    for (const old of this.shown) byId.set(old.id, [...(byId.get(old.id) ?? []), old]);
    const matches: (Shown | 'passed' | undefined)[] = now.map(() => undefined);
    const pass = (find: (one: Shown) => Shown | undefined): void =>
      now.forEach((one, i) => {
        const old = matches[i] ? undefined : find(one);
        if (old && free.delete(old)) matches[i] = old;
      });

    pass((one) => {
      const old = byElement.get(one.record[0]);
      if (!old || (this.recycles && moved(one, old))) return;
      return old.id === one.id || old.link === one.link ? old : undefined;
    });
    pass((one) => byId.get(one.id)?.find((old) => free.has(old) && !moved(one, old)));
    // Heights get corrected as rows are drawn. If places still hold, though, a row beyond the last one is new.
    const placesHold = matches.some((old, i) => typeof old === 'object' && !moved(now[i]!, old));
    const end = (this.shown.at(-1)?.top ?? 0) + SAME_PLACE_PX;
    const isAlone = (one: Shown): boolean => Boolean(one.link) && byId.get(one.id)?.length === 1;
    pass((one) =>
      placesHold && one.top > end && !isAlone(one) ? undefined : byId.get(one.id)?.find((old) => free.has(old)),
    );
    return matches.map((old, i) => old ?? (this.passed.has(place(now[i]!)) ? 'passed' : undefined));
  }

  /** Takes in what is on show. `enter` makes an entry for a new record; `revise` hears of one that changed. */
  update(
    now: Shown[],
    enter: (one: Shown) => Entry,
    revise: (entry: Entry, one: Shown, changed: boolean) => void,
  ): void {
    const matches = this.match(now);
    const entries = new Map<Shown, Entry>();
    now.forEach((one, i) => {
      const old = matches[i];
      if (!old) return void entries.set(one, enter(one));
      const entry = old === 'passed' ? undefined : this.entries.get(old);
      if (entry === undefined) return;
      entries.set(one, entry);
      revise(entry, one, (old as Shown).version !== one.version);
    });
    const kept = new Set(matches);
    for (const old of this.shown) if (!kept.has(old)) this.passed.add(place(old));
    this.shown = now;
    this.entries = entries;
  }
}
