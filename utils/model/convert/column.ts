import { dateOrderIn, toDate } from './date';
import { DATE_ORDERS, DECIMAL_MARKS, type DateOrder, type DecimalMark, type Form } from './forms';
import { decimalMarkIn, isBracketedCount, isGuess, toNumber } from './number';

/** What a recipe's field says about its values. */
interface TypedField {
  type?: string;
  decimal?: DecimalMark;
  dateOrder?: DateOrder;
}

/** Converts the texts of one column of a page. `1.234` and `03/04/2026` are read as the column's other values are. */
export interface ColumnReader {
  /** The two ways in which such a column can be written. */
  forms: readonly Form[];
  /** Those that its values show. */
  shown: Form[];
  /** Undefined for a text that is ambiguous or will not convert. `form` overrules what the page's values show. */
  read(text: string, form?: Form): string | number | undefined;
  /** Whether the user should hear of it, if nothing but the page's language or the currency settles this text. */
  isGuess(text: string): boolean;
}

const distinct = <T>(values: (T | undefined)[]): T[] => [...new Set(values)].filter((one) => one !== undefined);
const onlyOne = <T>(values: T[]): T | undefined => (values.length === 1 ? values[0] : undefined);

function numberColumn(texts: string[], { decimal: stated }: TypedField, language: string): ColumnReader {
  const shown = distinct(texts.map(decimalMarkIn));
  // Among plain amounts, brackets may mean a loss.
  const mayShowLosses =
    texts.some(isBracketedCount) &&
    texts.some((text) => /^[^\p{L}]*[1-9][^\p{L}]*$/u.test(text) && !isBracketedCount(text));
  return {
    forms: DECIMAL_MARKS,
    shown,
    read(text, form = onlyOne(shown)) {
      if (mayShowLosses && isBracketedCount(text)) return undefined;
      return toNumber(text, language, { stated, column: DECIMAL_MARKS.find((one) => one === form) });
    },
    isGuess: (text) => isGuess(text, language),
  };
}

function dateColumn(texts: string[], { dateOrder: stated }: TypedField, language: string): ColumnReader {
  const shown = distinct(texts.map(dateOrderIn));
  return {
    forms: DATE_ORDERS,
    shown,
    read: (text, form = onlyOne(shown)) =>
      toDate(text, language, { stated, column: DATE_ORDERS.find((one) => one === form) }),
    isGuess: () => true,
  };
}

export function columnReader(texts: string[], field: TypedField, language: string): ColumnReader | undefined {
  if (field.type === 'number') return numberColumn(texts, field, language);
  return field.type === 'date' ? dateColumn(texts, field, language) : undefined;
}
