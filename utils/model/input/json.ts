import { printParseErrorCode, visit } from 'jsonc-parser';
import { InputError } from '../../core/errors';
import { withoutFence } from './fence';
import { MAX_NESTING } from './limits';

export const isObject = (value: unknown): value is Record<string, unknown> =>
  typeof value === 'object' && value !== null && !Array.isArray(value);

const CAUSES: Record<string, string> = {
  InvalidSymbol: 'unexpected text; keys and text go in straight double quotes (")',
  InvalidNumberFormat: 'a malformed number',
  UnexpectedEndOfNumber: 'a malformed number',
  PropertyNameExpected: 'expected a key in double quotes',
  ValueExpected: 'expected a value',
  ColonExpected: 'expected a colon',
  CommaExpected: 'expected a comma before this',
  CloseBraceExpected: 'expected a closing }',
  CloseBracketExpected: 'expected a closing ]',
  EndOfFileExpected: 'more text after the end of the JSON',
  UnexpectedEndOfComment: 'a comment is not closed',
  UnexpectedEndOfString: 'a quote is not closed',
  InvalidUnicode: 'a malformed \\u escape',
  InvalidEscapeCharacter: 'a backslash must be doubled in JSON, as in "\\\\d+"',
  InvalidCharacter: 'a tab or other control character inside quotes',
};

// Text copied from a web page is indented with no-break spaces.
const STRING_OR_WIDE_SPACE = /"[^"\\\n]*(?:\\.[^"\\\n]*)*"?|[\u00a0\u3000\u200b]/g;

function refuse(line: number, column: number, cause: string): never {
  throw new InputError(`line ${line + 1}, column ${column + 1}: ${cause}`);
}

/** JSON with comments and trailing commas. Messages give the place and never quote a value, which may be a secret. */
export function readJson(source: string): unknown {
  const text = withoutFence(source).replace(STRING_OR_WIDE_SPACE, (match) => (match[0] === '"' ? match : ' '));
  if (!text.trim()) throw new InputError('the file is empty');
  const top: unknown[] = [];
  const open: (unknown[] | Record<string, unknown>)[] = [top];
  let key = '';
  const add = (value: unknown): void => {
    const parent = open.at(-1)!;
    if (Array.isArray(parent)) parent.push(value);
    else parent[key] = value;
  };
  const begin = (value: (typeof open)[number], line: number, column: number): void => {
    if (open.length > MAX_NESTING) refuse(line, column, `nested more than ${MAX_NESTING} levels deep`);
    add(value);
    open.push(value);
  };
  visit(
    text,
    {
      onObjectBegin: (_offset, _length, line, column) => begin({}, line, column),
      onArrayBegin: (_offset, _length, line, column) => begin([], line, column),
      onObjectEnd: () => void open.pop(),
      onArrayEnd: () => void open.pop(),
      onObjectProperty(name, _offset, _length, line, column) {
        if (name === '__proto__') refuse(line, column, '"__proto__" cannot be a key');
        if (Object.hasOwn(open.at(-1)!, name)) refuse(line, column, `the key "${name}" appears twice`);
        key = name;
      },
      onLiteralValue(value: unknown, offset, length) {
        // An id too long for a double would be rounded, so it stays text.
        const written =
          typeof value === 'number' && !Number.isSafeInteger(value) && text.slice(offset, offset + length);
        add(written && /^-?\d+$/.test(written) ? written : value);
      },
      onError: (code, _offset, _length, line, column) =>
        refuse(line, column, CAUSES[printParseErrorCode(code)] ?? 'not valid JSON'),
    },
    { allowTrailingComma: true },
  );
  return top[0];
}
