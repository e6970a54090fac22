// The rows that a spreadsheet has around its data: units under the header, and totals.
import { quoted, type Row } from './table';

export type OnNote = (note: string) => void;

const TOTAL =
  /^(?:(?:grand |sub[ -]?)?totals?|sum|(?:gesamt|zwischen)?summe|gesamt|totale|totaal|totalt|total général|somme|suma|summa|razem|celkem|toplam|итого|всего|合计|总计|合計|總計|합계|총계)(?:[\s:]*\(?\d[\d.,]*(?: \p{L}+)?\)?)?\s*:?$/iu;
const BRACKETED = /^\([^()]*\)$|^\[[^[\]]*\]$/;
const UNIT =
  /^(?:in )?(?:[%€$£¥#°–—-]|°[CF]|[kcm]?m[²³23]?|[km]?g|m?l|m?s|min|h|kWh?|[kMG]B|EUR|USD|GBP|CHF|JPY|pcs|Stk\.?|units?|count|days|text|url|yyyy-mm-dd)$/i;
const AMOUNT = /^[^\p{L}]*$/u;

const filled = ({ cells }: Row): string[] => cells.filter(Boolean);

/** "Total" with nothing but amounts beside it. */
export function isTotalRow(row: Row): boolean {
  const words = filled(row).filter((cell) => !AMOUNT.test(cell.replace(/\b(?:EUR|USD|GBP|CHF)\b/, '')));
  return words.length > 0 && words.every((cell) => TOTAL.test(cell));
}

export const isUnitsRow = (row: Row): boolean => filled(row).every((cell) => BRACKETED.test(cell) || UNIT.test(cell));

/** The rows that are data. Each other one is named, since it might have been meant as data. */
export function withoutSummaryRows(
  rows: Row[],
  kindOf: (row: Row, index: number) => 'a total' | 'units' | undefined,
  onNote: OnNote,
): Row[] {
  return rows.filter((row, index) => {
    const kind = kindOf(row, index);
    if (kind) onNote(`line ${row.line}: ${quoted(filled(row).join(' | '))} was taken for ${kind}, and left out`);
    return !kind;
  });
}
