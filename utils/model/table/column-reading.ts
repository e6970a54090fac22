import { CURRENCY, isWholeCurrency } from '../convert/currencies';
import { dateOrderIn, toDate } from '../convert/date';
import { DATE_ORDERS, DECIMAL_MARKS, type Form } from '../convert/forms';
import { decimalMarkIn, toNumber } from '../convert/number';

type Converted = string | number | undefined;

/** How a column's texts convert. */
export interface Conversion {
  /** How many stay text, and one of them. */
  unconverted: number;
  example?: string;
  /** A text with two readings that the column's other values do not settle. */
  ambiguous?: string;
  /** For each currency among the numbers, one text that has it. Numbers without any count under ''. */
  currencies: Map<string, string>;
}

/** The texts of one currency or separator: "$12.50" says nothing about "1.234 €", nor 13.04.2026 about 05/06/2026. */
interface Group {
  shown: Set<Form>;
  ambiguous: number;
  example?: string;
}

// Only such texts can have two readings, and trying both is slow.
const YEAR_LAST = /\p{Nd}[^\p{L}\p{Nd}]+\p{Nd}{1,2}[^\p{L}\p{Nd}]+\p{Nd}{4}/u;
const DATE_SEPARATOR = /([-/.]) ?\p{Nd}{4}/u;
const THREE_DIGITS_LAST = /[.,]\p{Nd}{3}(?!\p{Nd})/u;
// "$1,234" is safe to read by its currency. "€1.899" and "1,459 $" are not: they may be prices of fuel.
const GROUPED_AFTER_CURRENCY = /^\D+\d+,\d{3}/;

// The letters tell US$ from CA$.
const SIGN = /[A-Z]{0,3}\p{Sc}(?:[A-Z]{2}\b)?|[円元원]/u;

/** Reads a whole column as numbers or dates. It has to `see` every text first, and never guesses from a language. */
export class ColumnReading {
  private readonly groups = new Map<string, Group>();
  private readonly currencies = new Map<string, string>();
  private failed = 0;
  private firstFailed?: string;

  constructor(
    private readonly type: 'number' | 'date',
    /** The user's choice. */
    private readonly stated?: Form,
  ) {}

  /** Says whether the text has any reading. */
  see(text: string): boolean {
    const group = this.groupOf(text);
    const shown = this.type === 'number' ? decimalMarkIn(text) : dateOrderIn(text);
    if (shown) group.shown.add(shown);
    const isAmbiguous = !shown && this.isAmbiguous(text);
    if (isAmbiguous && !this.stated && !this.isSettledByCurrency(text)) {
      group.ambiguous++;
      group.example ??= text;
    } else if (this.convert(text, this.stated) === undefined) {
      this.failed++;
      this.firstFailed ??= text;
      return false;
    }
    this.currencies.set(this.currencyOf(text), text);
    return true;
  }

  /** Undefined for a text that is ambiguous or will not convert. */
  read(text: string): Converted {
    if (this.stated || !this.isAmbiguous(text)) return this.convert(text, this.stated);
    const { shown } = this.groupOf(text);
    if (shown.size === 1) return this.convert(text, [...shown][0]);
    return this.isSettledByCurrency(text) ? this.convert(text) : undefined;
  }

  get conversion(): Conversion {
    const open = [...this.groups.values()].filter(({ shown, ambiguous }) => ambiguous && shown.size !== 1);
    const ambiguous = open[0]?.example;
    return {
      unconverted: open.reduce((sum, group) => sum + group.ambiguous, this.failed),
      example: this.firstFailed ?? ambiguous,
      ambiguous,
      currencies: this.currencies,
    };
  }

  private currencyOf(text: string): string {
    return this.type === 'number' ? ((SIGN.exec(text) ?? CURRENCY.exec(text))?.[0] ?? '') : '';
  }

  private groupOf(text: string): Group {
    const style = this.type === 'date' ? (DATE_SEPARATOR.exec(text)?.[1] ?? '') : this.currencyOf(text);
    const group = this.groups.get(style) ?? { shown: new Set(), ambiguous: 0 };
    this.groups.set(style, group);
    return group;
  }

  private convert(text: string, form?: Form): Converted {
    return this.type === 'number'
      ? toNumber(text, '', { stated: DECIMAL_MARKS.find((mark) => mark === form) })
      : toDate(text, '', { stated: DATE_ORDERS.find((order) => order === form) });
  }

  private isAmbiguous(text: string): boolean {
    if (this.type === 'date' && !YEAR_LAST.test(text)) return false;
    if (this.type === 'number' && (!THREE_DIGITS_LAST.test(text) || isWholeCurrency(text))) return false;
    const [one, other] = (this.type === 'number' ? DECIMAL_MARKS : DATE_ORDERS).map((form) => this.convert(text, form));
    return one !== undefined && other !== undefined && one !== other;
  }

  private isSettledByCurrency(text: string): boolean {
    return this.type === 'number' && GROUPED_AFTER_CURRENCY.test(text) && this.convert(text) !== undefined;
  }
}
