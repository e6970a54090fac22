// Addresses that are pasted into the panel, in whatever form they were copied.
import { InputError } from '../../core/errors';
import { readUsableAddresses } from '../../model/input/lists';
import { literal, parseTemplate } from '../../model/recipe/template';
import { withoutRepeats } from './repeats';

export interface Pasted {
  start: string[];
  /** What was left out, and why. */
  notes: string[];
}

const PLACEHOLDER = /\{[\w.-]+\}/g;
const TEMPLATE = /(?:^[ \t]*|https?:\/\/\S*)\{[\w.-]+\}/m;
const OPENS_WITH_PLACEHOLDER = /^[ \t]*(?=\{[\w.-]+\}\S*[ \t\r]*$)/gm;
// Digits can stand anywhere in an address, also for its port. In a host's last part they would make it a number.
const STAND_IN = /(?:x0x)?0{9}(\d{4})/g;
const STAND_IN_SCHEME = 'https://stand-in.invalid/';

/** Each placeholder is hidden from the reader of lists, which knows only plain addresses. */
function templatesIn(text: string, notes: string[]): string[] {
  const placeholders = [...new Set(text.match(PLACEHOLDER))];
  const plain = text
    .replace(OPENS_WITH_PLACEHOLDER, STAND_IN_SCHEME)
    .replace(PLACEHOLDER, (found, at: number, all: string) => {
      const digits = String(placeholders.indexOf(found)).padStart(13, '0');
      return all[at - 1] === ':' ? digits : `x0x${digits}`;
    });
  const restored = (part: string): string =>
    part
      .replaceAll(STAND_IN_SCHEME, '')
      .replace(STAND_IN, (found, index: string) => placeholders[Number(index)] ?? found);
  const templates = readUsableAddresses(plain, (note) => notes.push(restored(note))).map(restored);
  return templates.filter((template) => {
    try {
      return parseTemplate(template);
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      notes.push(`${template} was left out: ${error.message}`);
      return false;
    }
  });
}

/** Each address once. `isPlain`: braces are part of the addresses. Throws if none can be used. */
export function readPasted(text: string, isPlain = !TEMPLATE.test(text)): Pasted {
  const notes: string[] = [];
  const all = isPlain ? readUsableAddresses(text, (note) => notes.push(note)).map(literal) : templatesIn(text, notes);
  if (!all.length) throw new InputError(notes.join('\n'));
  const { start, notes: onRepeats } = withoutRepeats(all);
  return { start, notes: [...notes, ...onRepeats] };
}
