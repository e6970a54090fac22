import { toBase64 } from '../../core/base64';
import type { DetectedColumn } from '../../model/reading/detected';
import { storedKeyOf } from '../../model/recipe/fields';

// A shorter secret, such as "admin" or "1234", also stands in pages as ordinary data.
const MIN_LENGTH_IN_TEXT = 8;
const PARAMETER_VALUE = { before: '(?<==|%3[Dd])', after: '(?![\\p{L}\\p{N}_.-])' };
const HAS_ADDRESS = /:\/\/|[?&][^\s=]+=/;
const NAMED_ENTITIES: Record<string, string> = { '&': 'amp', '<': 'lt', '>': 'gt', '"': 'quot', "'": 'apos' };

/** Members that hold Gleaner's own keys and states, which a secret could only equal by chance. */
const OWN_MEMBERS = new Set(
  'captures code digest event files id identity key links listKey mark options outcome parts picture position queued redirect site sites status'.split(
    ' ',
  ),
);

const escaped = (text: string): string => text.replace(/[\\^$.*+?()[\]{}|/]/g, '\\$&');
const eitherCase = (hex: string): string => hex.replace(/[a-f]/g, (digit) => `[${digit}${digit.toUpperCase()}]`);
const bytesOf = (text: string): Uint8Array => new TextEncoder().encode(text);

/** One character as addresses, markup and JSON write it. An address inside another is percent-encoded again. */
function spellingsOf(character: string): string {
  const code = character.codePointAt(0) ?? 0;
  const percent = (byte: number): string => `%(?:25){0,2}${eitherCase(byte.toString(16).padStart(2, '0'))}`;
  const spellings = [
    [...bytesOf(character)].map(percent).join(''),
    ...(code > 0x7f && code <= 0xff ? [percent(code)] : []),
    ...(character === ' ' ? ['\\+', percent(0x2b)] : []),
    ...(NAMED_ENTITIES[character] ? [`&${NAMED_ENTITIES[character]};`] : []),
    `&#0*${code};`,
    `&#[xX]0*${eitherCase(code.toString(16))};`,
    `\\\\u${eitherCase(code.toString(16).padStart(4, '0'))}`,
    (/["/\\]/.test(character) ? '\\\\?' : '') + escaped(character),
  ];
  return `(?:${spellings.join('|')})`;
}

/** One way in which a secret is written, and the mask that stands for it. */
interface Form {
  text: string;
  label: string;
  pattern: RegExp;
}

function formsOf(name: string, value: string): Form[] {
  const isShort = value.length < MIN_LENGTH_IN_TEXT;
  const form = (text: string, suffix: string): Form => {
    const spelled = [...text].map(spellingsOf).join('');
    const source = isShort ? PARAMETER_VALUE.before + spelled + PARAMETER_VALUE.after : spelled;
    return { text, label: name.replace(/\W/g, '_') + suffix, pattern: new RegExp(source, 'gu') };
  };
  if (isShort) return [form(value, '')];
  const base64 = toBase64(bytesOf(value)).replace(/=+$/, '');
  const base64Url = base64.replaceAll('+', '-').replaceAll('/', '_');
  return [form(value, ''), form(base64, '-b64'), form(base64Url, '-b64url')];
}

const encodedTimes = (text: string, times: number): string =>
  times ? encodedTimes(encodeURIComponent(text), times - 1) : text;

/** How often the secret was percent-encoded to give what was found. */
function encodingsIn(found: string, text: string): number {
  const hasPlusForSpace = found.split('+').length > text.split('+').length;
  if (found === text || !(found.includes('%') || hasPlusForSpace)) return 0;
  const decoded = new URLSearchParams(`=${found.replaceAll('&', '%26')}`).get('') ?? text;
  return decoded === found ? 0 : 1 + encodingsIn(decoded, text);
}

function masked(text: string, form: Form): string {
  return text.replace(form.pattern, (found) => {
    const times = encodingsIn(found, form.text);
    return `***${form.label}${times ? `.${times}` : ''}***`;
  });
}

/** A mask holds its input's name, which may itself be the secret, so masks are not searched again. */
const outsideMasks = (text: string, change: (part: string) => string): string =>
  text
    .split(/(\*{3}[\w.-]+\*{3})/)
    .map((part, i) => (i % 2 ? part : change(part)))
    .join('');

const mapNames = (object: object = {}, change: (text: string) => string): object =>
  Object.fromEntries(Object.entries(object).map(([name, member]) => [change(name), member]));

// The names in these are the keys of columns, which may hold a heading.
const BY_COLUMN_KEY = new Set(['omitted', 'cells', 'merged', 'rare']);

const isColumn = (value: object): value is DetectedColumn => 'key' in value && 'name' in value && 'kind' in value;

/** A column's key may hold its heading. The records keep their values under the first key's hash. */
function mapKeyOf(column: DetectedColumn, change: (text: string) => string): DetectedColumn {
  const key = change(column.key);
  return key === column.key ? column : { ...column, key, storedKey: storedKeyOf(column) };
}

function mapStrings<T>(value: T, change: (text: string) => string, isData = false): T {
  if (typeof value === 'string') return change(value) as T;
  if (Array.isArray(value)) return value.map((one: unknown) => mapStrings(one, change, isData)) as T;
  if (!value || Object.getPrototypeOf(value) !== Object.prototype) return value;
  const object = !isData && isColumn(value) ? mapKeyOf(value, change) : value;
  const members = Object.entries(object).map(([name, member]: [string, unknown]) => {
    const isOwn = !isData && (OWN_MEMBERS.has(name) || (name === 'task' && typeof member === 'string'));
    // The names of a page's requests hold their paths.
    if (!isData && name === 'habits') return [name, mapNames(member as object, change)];
    if (!isData && BY_COLUMN_KEY.has(name)) return [name, mapStrings(mapNames(member as object, change), change, true)];
    return [name, isOwn ? member : mapStrings(member, change, isData || name === 'values')];
  });
  return Object.fromEntries(members) as T;
}

/**
 * The values of secret inputs, which live in memory only. What is stored or sent has a mask such as `***key***` in
 * their place. The mask names the input and its encoding, so that a stored address can be loaded again.
 */
export class Secrets {
  private readonly forms: Form[];

  constructor(readonly values: Record<string, string> = {}) {
    this.forms = Object.entries(values)
      .filter(([, value]) => value)
      .flatMap(([name, value]) => formsOf(name, value.toWellFormed()))
      .sort((a, b) => b.text.length - a.text.length);
  }

  /** Masks every text in a value. A short secret is masked only where it is the value of an address's parameter. */
  mask<T>(value: T): T {
    return this.forms.length ? mapStrings(value, (text) => this.maskText(text)) : value;
  }

  /** Masks short secrets too, wherever they stand: for messages and the markup of pages. */
  redact(text: string): string {
    return this.forms.reduce(
      (rest, form) => outsideMasks(rest, (part) => part.replaceAll(form.text, '***')),
      this.maskText(text),
    );
  }

  /** Redacts every text in a value, such as the parameters of a message. */
  redactAll<T>(value: T): T {
    return this.forms.length ? mapStrings(value, (text) => this.redact(text)) : value;
  }

  /** Puts the secrets back into a value that was stored. */
  unmask<T>(value: T): T {
    const unmaskText = (text: string): string =>
      text.replace(/\*{3}([\w-]+)(?:\.(\d))?\*{3}/g, (mask, label: string, times = '0') => {
        const form = this.forms.find((one) => one.label === label);
        return form ? encodedTimes(form.text, Number(times)) : mask;
      });
    return this.forms.length ? mapStrings(value, unmaskText) : value;
  }

  private maskText(text: string): string {
    const applies = (form: Form): boolean => form.text.length >= MIN_LENGTH_IN_TEXT || HAS_ADDRESS.test(text);
    return this.forms.filter(applies).reduce((rest, form) => outsideMasks(rest, (part) => masked(part, form)), text);
  }
}
