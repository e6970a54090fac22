import type { Value } from '../../../model/run/types';
import type { Column } from '../../../model/table/columns';
import { cellText } from '../../../model/table/table';
import { looksLikeFormula } from '../../encode/formulas';
import { NOT_XML, xmlText } from '../../encode/xml';
import { STYLE, type NumberFormats } from './parts';

export type TypedValue = { number: number; format: string; currency?: string } | { date: string };

/** A column whose values are written as numbers or dates, in formats of their own. */
export interface InferredColumn {
  /** In characters. A number that does not fit is shown as ####. */
  width: number;
  /** For the values that are numbers already. */
  format?: string;
  /** Those of its prices. */
  currencies?: string[];
  read?(text: string): TypedValue | undefined;
  /** Hears of each value that stays text. */
  onText?(text: string): void;
}

export const MAX_CELL_LENGTH = 32_767;

const ISO_DATE = /^\d{4}-\d\d-\d\d(T\d\d:\d\d(?::\d\d(?:\.\d+)?)?(Z|[+-]\d\d:\d\d)?)?$/;
const DAY_MS = 86_400_000;
const SERIAL_OF_1970 = 25_569;
// Excel counts a 29 February 1900, so earlier days differ from one spreadsheet to another.
const FIRST_SERIAL = 61;
// Excel keeps 15 digits.
const LARGEST_WHOLE = 1e15;
const NEEDS_CARE = /[^\u0020-\ud7ff]|[&<>"]|_x/;

/** Characters that XML forbids are written in the spreadsheet format's own `_xHHHH_` escape. */
function escaped(text: string): string {
  const code = (character: string): string => `_x${character.charCodeAt(0).toString(16).padStart(4, '0')}_`;
  return xmlText(text.replace(/_(?=x[\da-f]{4}_)|\r/gi, code).replace(NOT_XML, code));
}

export function textCell(cellRef: string, text: string, style?: number): string {
  const chosen = style ?? (looksLikeFormula(text) ? STYLE.quoted : 0);
  const space = /^\s|\s$|\n/.test(text) ? ' xml:space="preserve"' : '';
  const inside = NEEDS_CARE.test(text) ? escaped(text) : text;
  return `<c r="${cellRef}"${chosen ? ` s="${chosen}"` : ''} t="inlineStr"><is><t${space}>${inside}</t></is></c>`;
}

/** A cell has no time zone, so a time that names one is given in UTC and shown as such. */
function dateCell(cellRef: string, text: string): string | undefined {
  const [isDate, time, zone] = ISO_DATE.exec(text) ?? [];
  const serial = isDate ? Date.parse(time && !zone ? `${text}Z` : text) / DAY_MS + SERIAL_OF_1970 : NaN;
  if (!(serial >= FIRST_SERIAL)) return undefined;
  return `<c r="${cellRef}" s="${zone ? STYLE.utc : time ? STYLE.time : STYLE.date}"><v>${serial}</v></c>`;
}

function typedCell(cellRef: string, typed: TypedValue, formats: NumberFormats): string | undefined {
  if ('date' in typed) return dateCell(cellRef, typed.date);
  const style = formats.styleOf(typed.format);
  return style === undefined ? undefined : `<c r="${cellRef}" s="${style}"><v>${typed.number}</v></c>`;
}

/** Undefined for a value that is written as it is. */
export function inferredCell(
  cellRef: string,
  value: Value,
  column: InferredColumn,
  formats: NumberFormats,
): string | undefined {
  if (typeof value === 'number') {
    const { format } = column;
    return format && Math.abs(value) < LARGEST_WHOLE
      ? typedCell(cellRef, { number: value, format }, formats)
      : undefined;
  }
  const text = cellText(value);
  if (!text) return undefined;
  const typed = column.read?.(text);
  const written = typed && typedCell(cellRef, typed, formats);
  if (!written) column.onText?.(text);
  return written;
}

export function cell(cellRef: string, value: Value, { type }: Column, onCut: (cellRef: string) => void): string {
  if (value === null) return '';
  if (typeof value === 'boolean') return `<c r="${cellRef}" t="b"><v>${Number(value)}</v></c>`;
  if (typeof value === 'number' && Math.abs(value) < LARGEST_WHOLE) return `<c r="${cellRef}"><v>${value}</v></c>`;
  const text = cellText(value);
  if (text.length <= MAX_CELL_LENGTH) return (type === 'date' && dateCell(cellRef, text)) || textCell(cellRef, text);
  onCut(cellRef);
  return textCell(cellRef, `${text.slice(0, MAX_CELL_LENGTH - 1).replace(/[\ud800-\udbff]$/, '')}…`);
}

/** A, B, … Z, AA. */
export const columnLetters = (index: number): string =>
  (index >= 26 ? columnLetters(Math.floor(index / 26) - 1) : '') + String.fromCharCode(65 + (index % 26));
