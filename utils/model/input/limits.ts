import { InputError } from '../../core/errors';
import { formatCount } from '../../core/words';

const MB = 1024 * 1024;

export const MAX_RECIPE_BYTES = 32 * MB;
export const MAX_LIST_BYTES = 128 * MB;
/** A table that is shown in a text box, and kept with a draft. */
export const MAX_SHEET_BYTES = 2 * MB;
export const MAX_COOKIE_BYTES = 16 * MB;

/** Levels of brackets in a JSON file. A recipe needs five. */
export const MAX_NESTING = 64;
export const MAX_LIST_LINES = 2_000_000;
export const MAX_ADDRESS_LENGTH = 32_000;
export const MAX_COOKIES = 50_000;
export const MAX_FIELDS = 2000;
export const MAX_SITEMAP_SELECTORS = 2000;

const megabytes = (bytes: number): string => `${formatCount(Math.ceil((bytes / MB) * 10) / 10)} MB`;

/** `what` names the file, as in "The recipe". */
export function checkSize(bytes: number, most: number, what: string): void {
  if (bytes > most) throw new InputError(`${what} is too large: ${megabytes(bytes)}; the limit is ${megabytes(most)}`);
}

/** A browser takes minutes and gigabytes to lay out a page with more. */
export const MAX_ELEMENTS = 300_000;
