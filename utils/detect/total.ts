import { textOf } from '../dom/text';
import type { RecordElements } from '../dom/tree';

const RANGE = /\d\s*(?:[-–]|to)\s*[\d,]+\s+of\s+(\d[\d,]*)(?![\d,+])/;
const toCount = (digits: string | undefined): number | null => (digits ? Number(digits.replace(/\D/g, '')) : null);

/** The count in an element that the user named as the total. */
export const totalIn = (text: string): number | null =>
  toCount(RANGE.exec(text)?.[1] ?? /\d[\d,]*/.exec(text)?.[0]) ?? (/\bno\b/i.test(text) ? 0 : null);

/** The number of results that the page announces for this list. */
export const detectTotal = (doc: Document, records: RecordElements[]): number | null =>
  records.length && doc.body ? toCount(RANGE.exec(textOf(doc.body))?.[1]) : null;
