// The ways in which a control says "throw away" without a verb.
import { wordsOf } from '../../core/words';

const BIN = 'trash(?: ?(?:can|bin))?|(?:recycle )?bin|papierkorb|corbeille|papelera|lixeira|cestino|prullenbak';
const TO_BIN = new RegExp(
  `^(?:(?:\\p{L}+ ){0,2}(?:to|in|dans|à|a|para|nel|naar) (?:\\p{L}+ )?)?(?:${BIN})(?: verschieben| legen)?$`,
  'iu',
);
const HARMFUL_SYMBOLS = /[🗑🚮❌🚫⛔🛒]/u;
const HARMFUL_ICON = /^(?:trash\w*|bin|delete|remove|erase|eraser|destroy|ban)$/;

/** "Move to trash", "Bin", or a symbol with no words beside it. */
export const saysDiscard = (label: string): boolean =>
  TO_BIN.test(label.trim()) || (HARMFUL_SYMBOLS.test(label) && !/[\p{L}\p{N}]/u.test(label));

/** For an icon's class, symbol or file: `fa-trash-can`, `#icon-delete`, `bin.svg`. */
export const isHarmfulIcon = (name: string): boolean => wordsOf(name).some((word) => HARMFUL_ICON.test(word));
