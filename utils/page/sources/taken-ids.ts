import type { Shown } from '../watch/seen-records';

/**
 * The ids under which records were given out. Such a record keeps its id when its lazy picture loads, or when one
 * that reads alike is added to the list, so that it is not taken for a new one.
 */
export class TakenIds {
  private readonly taken = new WeakMap<Element, { id: string; plainId: string; ownPictures?: string }>();

  add(records: Shown[]): void {
    const counts = new Map<string, number>();
    for (const { plainId } of records) counts.set(plainId, (counts.get(plainId) ?? 0) + 1);
    for (const { record, id, plainId, pictures } of records) {
      // Among records that read alike, one that kept its plain id has no picture of its own yet.
      const awaitsPicture = id === plainId && counts.get(plainId) !== 1;
      this.taken.set(record[0], { id, plainId, ownPictures: awaitsPicture ? undefined : pictures.join() });
    }
  }

  has({ record, id }: Shown): boolean {
    return this.taken.get(record[0])?.id === id;
  }

  restore(records: Shown[]): Shown[] {
    return records.map((one) => {
      const before = this.taken.get(one.record[0]);
      if (!before || before.id === one.id || before.plainId !== one.plainId) return one;
      // The first picture that loads belongs to this record. A different one later means that the element was reused.
      before.ownPictures ??= one.pictures.join();
      return before.ownPictures === one.pictures.join() ? { ...one, id: before.id } : one;
    });
  }
}
