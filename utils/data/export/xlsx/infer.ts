// Finds the text columns that are prices, numbers or dates, for Excel files and typed exports.
import { wordsOf } from '../../../core/words';
import { isWholeCurrency } from '../../../model/convert/currencies';
import type { Value } from '../../../model/run/types';
import { ColumnReading, type Conversion } from '../../../model/table/column-reading';
import type { ShownColumn } from '../../../model/table/layout';
import { quoted, unconvertedNote, type ShownTable } from '../../../model/table/shown';
import type { ExportOptions } from '../../../model/table/table';
import type { InferredColumn, TypedValue } from './cells';
import { amountIn, currencyOf, formatOf, isOnlyDate } from './shapes';

const CODE_NAMES = new Set(
  `id ids sku code codes ref reference no nr number isbn issn ean upc gtin asin mpn barcode serial part model article
  zip zipcode postcode postal plz postleitzahl npa cep phone telephone telefon tel mobile fax pin account iban
  version versions ver release build revision rev firmware`.split(/\s+/),
);
const QUANTITY_NAMES = new Set(
  `price prices cost amount total sum fee salary rent balance revenue rate rating score average percent weight length
  width height size area distance count quantity qty stock views votes reviews points population year preis prix
  precio`.split(/\s+/),
);
const YEARS = { from: 1500, to: 2100 };
const WHOLE_DAY = /^\d{4}-\d\d-\d\d/;
// Where none is shorter and none has its thousands marked, whole numbers may be postcodes or article numbers.
const CODE_LENGTH = 4;
// "2026-03-04 12:30:00 UTC"
const DATE_WIDTH = 23;
const PRICE_WIDTH = 18;

/** "number of reviews" and "no. of beds" are counts. */
const namesCode = (name: string): boolean =>
  wordsOf(name).some((word, i, words) => CODE_NAMES.has(word) && words[i + 1] !== 'of');

const namesQuantity = (name: string): boolean =>
  /[%\p{Sc}]/u.test(name) ||
  wordsOf(name).some((word, i, words) => QUANTITY_NAMES.has(word) || (CODE_NAMES.has(word) && words[i + 1] === 'of'));

/** What all the texts of one column show. */
class ColumnSurvey {
  readonly numbers = new ColumnReading('number');
  readonly dates = new ColumnReading('date');
  readonly counts = { filled: 0, prices: 0, plain: 0, dates: 0 };
  readonly currencies = new Set<string>();
  longest = 0;
  /** Among the texts that are neither: whether one has a digit, and whether one has digits and no letter. */
  private hasOtherDigits = false;
  private hasOtherNumeral = false;
  /** A plain number that is written as only a quantity is: with its thousands marked, or with a decimal comma. */
  private hasMarks = false;
  private areAllLong = true;
  private areAllYears = true;
  private firstPlain?: string;
  /** Such as 1.10, which as a number is 1.1. */
  private withTrailingZero?: string;

  see(text: string): void {
    this.counts.filled++;
    const amount = amountIn(text);
    if (amount && this.numbers.see(text)) {
      this.longest = Math.max(this.longest, text.length);
      if (currencyOf(amount)) {
        this.counts.prices++;
        this.currencies.add(currencyOf(amount));
      } else this.seePlain(amount.numeral);
    } else if (isOnlyDate(text) && this.dates.see(text)) this.counts.dates++;
    else if (/\d/.test(text)) {
      this.hasOtherDigits = true;
      this.hasOtherNumeral ||= !/\p{L}/u.test(text);
    }
  }

  /** Prices and dates may have words among them, such as "Sold out". Plain numbers may have no code among them. */
  typeOf({ name, key }: ShownColumn): 'number' | 'date' | undefined {
    const { filled, prices, plain, dates } = this.counts;
    const isMost = (count: number): boolean => count > 0 && count * 2 >= filled;
    if (isMost(prices)) return 'number';
    const isNamedAsCode = namesCode(name) || namesCode(key);
    const isNamedAsVersion = [name, key].some((one) => /version|build/i.test(one));
    if (isMost(dates) && !plain && !this.hasOtherNumeral && !isNamedAsVersion) return 'date';
    const isAllNumbers = isMost(plain + prices) && !dates && !this.hasOtherDigits;
    return isAllNumbers && !isNamedAsCode ? 'number' : undefined;
  }

  /** A value that may be a code, where neither the column's name nor its other values show a quantity. */
  possibleCode({ name, key }: ShownColumn): string | undefined {
    if (this.counts.prices || this.hasMarks || namesQuantity(name) || namesQuantity(key)) return undefined;
    return this.withTrailingZero ?? (this.areAllLong && !this.areAllYears ? this.firstPlain : undefined);
  }

  private seePlain(numeral: string): void {
    const isWhole = /^\d+$/.test(numeral);
    this.counts.plain++;
    this.firstPlain ??= numeral;
    this.hasMarks ||= /[^\d.]/.test(numeral);
    this.areAllLong &&= isWhole && numeral.length >= CODE_LENGTH;
    this.areAllYears &&= Number(numeral) >= YEARS.from && Number(numeral) <= YEARS.to;
    if (/^\d+\.\d+0$/.test(numeral)) this.withTrailingZero ??= numeral;
  }
}

function readerOf(survey: ColumnSurvey, type: 'number' | 'date'): (text: string) => TypedValue | undefined {
  if (type === 'date')
    return (text) => {
      const date = isOnlyDate(text) ? survey.dates.read(text) : undefined;
      return typeof date === 'string' && WHOLE_DAY.test(date) ? { date } : undefined;
    };
  return (text) => {
    const amount = amountIn(text);
    const number = amount && survey.numbers.read(text);
    return amount && typeof number === 'number'
      ? { number, format: formatOf(amount, number), currency: currencyOf(amount) }
      : undefined;
  };
}

/** Prices that the user made numbers keep their currency, if all have the same. */
function retypedPrices(conversion?: Conversion): InferredColumn | undefined {
  const [[currency = '', example = ''] = [], another] = conversion?.currencies ?? [];
  if (!currency || another) return undefined;
  const digits = isWholeCurrency(example) ? '#,##0' : '#,##0.00##';
  const isInFront = example.indexOf(currency) < example.search(/\p{Nd}/u);
  return { width: PRICE_WIDTH, format: isInFront ? `"${currency}"${digits}` : `${digits}" ${currency}"` };
}

const surveyKey = ({ earlierOf, key }: ShownColumn): string => earlierOf ?? key;

type Surveys = Map<string, ColumnSurvey>;

/** The surveys of the rows that have each value in the column `partKey`. Without that column, all are under null. */
export async function surveysOf(table: ShownTable, partKey?: string): Promise<Map<Value, Surveys>> {
  const open = table.columns.filter(
    ({ type, level, edit, key }) => type === 'text' && level >= 0 && !edit?.type && key !== partKey,
  );
  const parts = new Map<Value, Surveys>();
  for (const { columns, batches } of open.length ? (table.sources ?? [table]) : []) {
    const partAt = columns.findIndex(({ key }) => key === partKey);
    for await (const rows of batches()) {
      for (const row of rows) {
        const part = row[partAt] ?? null;
        const surveys = parts.get(part) ?? new Map(open.map((column) => [surveyKey(column), new ColumnSurvey()]));
        parts.set(part, surveys);
        for (const [i, { key }] of columns.entries()) {
          const value = row[i];
          if (value && typeof value === 'string') surveys.get(key)?.see(value);
        }
      }
    }
  }
  return parts;
}

/** For each column, how its texts become numbers or dates, if they do. `report` tells what stayed text. */
export function judgeColumns(
  table: ShownTable,
  surveys?: Surveys,
  conversions?: Map<string, Conversion>,
): { columns: (InferredColumn | undefined)[]; report: (onNote: ExportOptions['onNote']) => void } {
  const setType = table.hasNoEditor ? 'give it a "type" in a recipe' : 'set its type under Columns in the dashboard';
  const wasText = (key: string): boolean => table.unedited?.find((one) => one.key === key)?.type === 'text';
  const notes: (() => string | undefined)[] = [];
  const columns = table.columns.map((column): InferredColumn | undefined => {
    const key = surveyKey(column);
    if (column.edit?.type === 'number' && wasText(key)) return retypedPrices(conversions?.get(key));
    const survey = surveys?.get(key);
    const type = survey?.typeOf(column);
    if (!survey || !type) return undefined;
    const { ambiguous } = (type === 'date' ? survey.dates : survey.numbers).conversion;
    if (ambiguous !== undefined) {
      const why = `${quoted(column.name)} stays text, since ${quoted(ambiguous)} can be read in two ways.`;
      notes.push(
        () =>
          `${why} To say which is right, ${setType}${table.hasNoEditor ? `, with "${type === 'date' ? 'dateOrder' : 'decimal'}"` : ''}.`,
      );
      return undefined;
    }
    const code = type === 'number' ? survey.possibleCode(column) : undefined;
    if (code !== undefined) {
      const why = `${quoted(column.name)} stays text, since ${quoted(code)} may be a code, such as a version or a postcode.`;
      notes.push(() => `${why} To have numbers, ${setType}.`);
      return undefined;
    }
    const left = { unconverted: 0, example: '' };
    notes.push(() => (left.unconverted ? unconvertedNote({ name: column.name, type }, left) : undefined));
    return {
      width: type === 'date' ? DATE_WIDTH : survey.longest,
      currencies: type === 'number' ? [...survey.currencies] : [],
      read: readerOf(survey, type),
      onText(text) {
        left.unconverted++;
        left.example ||= text;
      },
    };
  });
  const report = (onNote: ExportOptions['onNote']): void => {
    for (const note of notes.map((tell) => tell())) if (note) onNote?.(note);
  };
  return { columns, report };
}

/** Judges a whole table as one. */
export async function inferColumns(
  table: ShownTable,
  onNote: ExportOptions['onNote'],
): Promise<{ columns: (InferredColumn | undefined)[]; report: () => void }> {
  const { columns, report } = judgeColumns(table, (await surveysOf(table)).get(null), await table.conversions?.());
  return { columns, report: () => report(onNote) };
}
