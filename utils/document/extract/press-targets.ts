// What is pressed in a record that has no address to follow.
import { reasonNotToPage } from '../../model/harm/policy';
import { isHarmfulIcon, saysDiscard } from '../../model/harm/signs';
import type { Learned, Seen } from '../../model/reading/reading';
import type { Values } from '../../model/reading/values';
import { readsElement, fieldsOf } from '../../model/recipe/fields';
import type { FieldSpec, PageSpec } from '../../model/recipe/schema';
import { TO_PRESS } from '../../model/run/press';
import { isDangerous, namesAction, targetOf } from '../detect/shared/danger';
import { addressOf, linkTarget } from '../dom/address';
import { CrossesFrame, selectInRecord } from '../dom/select';
import { fullTextOf } from '../dom/text';
import { drawnElements, drawnNodes, isElement, isHidden, isText, type RecordElements } from '../dom/tree';
import { iconNamesOf, tooltipsOf } from './control-names';
import { needsPress } from './file-buttons';
import { sharedLinks } from './shared-links';

const MAX_LABEL_WORDS = 4;
const CONTROLS =
  'a, button, input, select, textarea, label, [role=button], [role=link], [role=checkbox], [role=switch]';
const SCRIPTED = 'button, [onclick], [role=button], [role=link], [tabindex]';
const TOGGLES = '[data-toggle], [data-bs-toggle], [aria-controls], [aria-haspopup], [aria-expanded]';
// On every row of a list, these do as much harm as deleting.
const CHANGES =
  /^(?:approve|reject|accept|decline|archive|send|resend|publish|unpublish|cancel|refund|ban|block|follow|unfollow|like|upvote|invite|connect|apply|assign|mark|duplicate|disable|enable|revoke|reset|restore|save|submit)\b/i;
// Here "payment" or "purchase" names what is shown, and no action.
const SHOWS =
  /^(?:(?:view|show|see) (?:payment|purchase)|(?:(?:view|show|see) )?(?:payment|purchase|refund) (?:details?|info|information|history|status|summary))$/i;
// The same for a file, and "save" then means on the user's own disk.
const GETS_FILE =
  /^(?:(?:download|export) (?:payment|purchase|refund)(?: \w+)?|(?:view )?(?:payment|purchase|refund) receipt|save (?:as )?(?:pdf|csv|excel))$/i;

const onlyReads = (label: string): boolean => SHOWS.test(label) || GETS_FILE.test(label);

export const labelOf = (control: Element): string =>
  fullTextOf(control) ||
  (['aria-label', 'title', 'value', 'alt'].map((name) => control.getAttribute(name)).find(Boolean) ?? '');

/** Whether a control looks as if it deletes or buys. A tab only shows something, whatever it is named. */
export function looksHarmful(control: Element): boolean {
  const onlyShows = control.matches('[role=tab]') || onlyReads(labelOf(control));
  return onlyShows
    ? reasonNotToPage({ ...targetOf(control), hasActionLabel: false }) !== undefined
    : isDangerous(control);
}

const isShort = (label: string): boolean => label.split(' ').length <= MAX_LABEL_WORDS;

function looksLikeAction(control: Element): boolean {
  const label = labelOf(control);
  if (looksHarmful(control)) return true;
  if (!isShort(label) || onlyReads(label)) return false;
  if (control.matches('[role=tab]')) return CHANGES.test(label);
  const isAction = (words: string): boolean =>
    !onlyReads(words) && (CHANGES.test(words) || namesAction(words) || saysDiscard(words));
  return [label, ...tooltipsOf(control).filter(isShort)].some(isAction) || iconNamesOf(control).some(isHarmfulIcon);
}

/** Whether a press on this element looks as if it changes something. Plain words in a row are no control. */
export function needsConfirmation(element: Element, record?: RecordElements): boolean {
  const control = element.closest(CONTROLS) ?? (record?.includes(element) ? null : element.querySelector(CONTROLS));
  const isRow = record?.some((part) => (control ?? element).contains(part));
  if (isRow) return false;
  if (control) return looksLikeAction(control);
  return !record && isShort(labelOf(element)) && looksHarmful(element);
}

/** Where a person would press a row: on its own words, clear of its links and buttons. */
export function plainSpotIn(record: RecordElements): Element {
  const [head] = record;
  const hasWords = (element: Element): boolean => drawnNodes(element).some((node) => isText(node) && node.data.trim());
  // A script can make a control of any element, so words such as "Delete" are avoided wherever they stand.
  const isSafe = (element: Element): boolean => !looksLikeAction(element) && !needsConfirmation(element, record);
  const spots = [...drawnElements(head)].filter((one) => hasWords(one) && !isHidden(one) && isSafe(one));
  const isPlain = (element: Element): boolean => element.closest(`${CONTROLS}, [onclick]`)?.contains(head) ?? true;
  return spots.find(isPlain) ?? spots[0] ?? head;
}

/** The elements that a followed field presses in a record. */
export function pressTargets(record: RecordElements, { select, all }: FieldSpec): Element[] {
  const found = select ? selectInRecord(record, select).filter(isElement) : [record[0]];
  const shown = found.filter((element) => !isHidden(element));
  // A row's controls may wait for the pointer.
  const usable = shown.length ? shown : found;
  return all ? usable : usable.slice(0, 1);
}

/** The link or button that a followed element stands for. */
export const controlOf = (element: Element): Element =>
  element.closest('a, button') ?? element.querySelector('a[href]') ?? element.querySelector('a, button') ?? element;

/** Whether a script, and no address, says where a control leads. */
function isScriptLink(control: Element): boolean {
  const href = control.getAttribute('href')?.trim();
  if (href === undefined) return control.matches(SCRIPTED);
  return !linkTarget(control) || href === '' || href === '#!' || (href.startsWith('#') && control.matches(TOGGLES));
}

function targetsOrNone(record: RecordElements, field: FieldSpec): Element[] {
  try {
    return pressTargets(record, field);
  } catch (error) {
    if (error instanceof CrossesFrame) return [];
    throw error;
  }
}

function markFileButtons(records: RecordElements[], read: Values[], page: PageSpec): void {
  for (const [name, field] of fieldsOf(page)) {
    const cutsAddress = field.pattern ?? (field.attr === 'href' ? undefined : field.attr);
    if (field.type !== 'file' || !field.select || cutsAddress) continue;
    records.forEach((record, i) => {
      const values = read[i]?.values;
      const targets = targetsOrNone(record, field);
      const isPressed = targets.map((target) => needsPress(target, addressOf(target)));
      if (!values || !isPressed.includes(true)) return;
      const each = targets.map((target, k) => (isPressed[k] ? TO_PRESS : addressOf(target)));
      values[name] = field.all ? each.filter(Boolean) : TO_PRESS;
    });
  }
}

/** Marks the values that have to be pressed: `press` fields, and links and files without an address of their own. */
export function markPresses(records: RecordElements[], read: Values[], page: PageSpec, learned: Learned): Seen {
  markFileButtons(records, read, page);
  const followed = fieldsOf(page).filter(
    ([name, field]) => readsElement(field) && Object.hasOwn(page.follow ?? {}, name),
  );
  if (!followed.length) return {};
  const shared = [...new Set([...(learned.sharedLinks ?? []), ...sharedLinks(records, read, page)])];
  for (const [name, field] of followed) {
    const isAlwaysPressed = field.type === 'press' || shared.includes(name);
    // A recipe that cuts the address out of an attribute knows better.
    if (!isAlwaysPressed && (field.pattern || (field.attr && field.attr !== 'href'))) continue;
    const hasNoAddresses = read.every(({ values }) => !values[name]);
    const isPressed = (target: Element): boolean => {
      if (isAlwaysPressed) return true;
      // A frame, a picture or a written-out address has its own, whatever control it stands in.
      if (target.hasAttribute('src') || /^https?:\/\/\S+$/.test(fullTextOf(target))) return false;
      return isScriptLink(controlOf(target)) || (hasNoAddresses && controlOf(target).localName === 'a');
    };
    records.forEach((record, i) => {
      const targets = targetsOrNone(record, field);
      const values = read[i]?.values;
      const isWholePage = !field.select && record[0] === record[0].ownerDocument.documentElement;
      if (!values || isWholePage) return;
      if (targets.length && targets.every(isPressed)) values[name] = field.all ? targets.map(() => TO_PRESS) : TO_PRESS;
    });
  }
  return shared.length ? { sharedLinks: shared } : {};
}
