// A Next control that the user pointed at. Its selector is unique on one page only: Previous may match it on the next.
import type { ControlTraits } from '../../model/recipe/schema';
import { pagerState, type PagerInput } from '../detect/pager';
import { hasOtherJob } from '../detect/pager/actions';
import { addressOfControl, stepOfControl } from '../detect/pager/addresses';
import { addsRows, labelsOf, leadsBackward, leadsOnward, textCue, type Cue } from '../detect/pager/cues';
import { isDisabled } from '../detect/pager/disabled';
import { pageNumberIn } from '../detect/pager/words';
import { isDangerous } from '../detect/shared/danger';
import type { Pager } from '../detect/shared/types';
import { selectElements, selectorParts } from '../dom/select';
import { isHidden } from '../dom/tree';
import {
  alikeInBar,
  barOf,
  captionOn,
  classesOn,
  cueOf,
  drawingOf,
  hasLetters,
  iconOf,
  linksBack,
  PAGE_NUMBER,
  textIn,
  traitsOf,
  wordsOn,
} from './control-traits';

type Place = PagerInput & { isNextReworded?: boolean };

const END_ARROWS = /^[\p{Sm}\p{So}‹›«»]+|[\p{Sm}\p{So}‹›«»]+$/gu;

const cueOfWords = (words = ''): Cue | null => textCue(words.replaceAll(PAGE_NUMBER, '10'));

/** "Show 1 more result" stands for "Show 20 more results". */
function saySame(picked = '', found = ''): boolean {
  if (picked.toLowerCase() === found.toLowerCase()) return true;
  const [cue, other] = [cueOfWords(picked), cueOfWords(found)];
  return hasLetters(picked) && (addsRows(cue) ? addsRows(other) : cue === other && leadsOnward(cue));
}

/** Words decide alone. An arrow has to agree in all that could tell it from the arrow that leads back. */
function meansSame(like: ControlTraits, found: ControlTraits, control: Element, url: string): boolean {
  if (hasLetters(like.words) || like.words === PAGE_NUMBER) return true;
  if (!saySame(like.label, found.label) || like.icon !== found.icon) return false;
  return pointsSameWay(like, found, control, url);
}

function pointsSameWay(like: ControlTraits, found: ControlTraits, control: Element, url: string): boolean {
  const differs = (trait: 'drawn' | 'side'): boolean =>
    Boolean(like[trait] && found[trait] && like[trait] !== found[trait]);
  if (differs('drawn') || differs('side')) return false;
  if (like.backward) return true;
  // An archive may count its pages down, so an address decides only where the arrow itself says nothing.
  const cue = cueOf(control);
  return !leadsBackward(cue) && (leadsOnward(cue) || !linksBack(control, url));
}

function numberAfter(doc: Document, controls: Element[], place: PagerInput): Element | undefined {
  const current = pagerState(doc, place).current ?? place.pageNumber ?? 1;
  return controls.find((one) => pageNumberIn(textIn(one)) === current + 1);
}

/** The arrows before and after a control's words. */
const arrowsIn = (text: string): string => (text.match(END_ARROWS) ?? []).join('');

const linksOn = (control: Element, url: string): boolean =>
  control.matches('[rel~="next" i]') || ['following', 'onward'].includes(stepOfControl(control, url));

function bySameWords(controls: Element[], selected: Set<Element>, like: ControlTraits, url: string): Element[] {
  const fits = controls.flatMap((control) => {
    // A slider or a row may have a "Next" of its own, so most of what says where it stands has to agree.
    const isSelected = selected.has(control);
    const agreeing = [isSelected, classesOn(control) === (like.classes ?? ''), barOf(control) === like.bar];
    const standing = agreeing.filter(Boolean).length;
    if (!standing || !saySame(like.words, wordsOn(control)) || isHidden(control)) return [];
    const found = traitsOf(control, url);
    const isKnown = standing > 1 || (found.bar === like.bar && Boolean(like.words ?? like.label ?? like.icon));
    if (!isKnown || !meansSame(like, found, control, url)) return [];
    const same = (['words', 'label', 'icon', 'classes', 'bar', 'backward'] as const).filter(
      (trait) => like[trait] === found[trait],
    );
    // The place only tells equals apart, and the selector, which may be a place too, counts for less.
    return { control, score: same.length + (like.fromEnd === found.fromEnd ? 0.5 : 0) + (isSelected ? 0.25 : 0) };
  });
  return fits.toSorted((a, b) => b.score - a.score).map(({ control }) => control);
}

/** Words that change are a title, a date or a count. Others in place of "Next", such as "Finish", mean something else. */
function mayReplace(control: Element, like: ControlTraits, url: string): boolean {
  const text = textIn(control);
  if (!hasLetters(text) || like.neighbours?.includes(captionOn(control)) || isDangerous(control, url)) return false;
  if (linksOn(control, url)) return true;
  const cue = cueOf(control);
  const hadFixedWords = leadsOnward(cueOfWords(like.words)) && !like.words?.includes(PAGE_NUMBER);
  if (cue === 'elsewhere' || cue === 'last' || (hadFixedWords && !leadsOnward(cue))) return false;
  return addressOfControl(control, url) !== null || !hasOtherJob(control, text);
}

/** A control with other words has to agree in all else, and that has to be more than being a link in a box. */
function byAllButWords(
  controls: Element[],
  selected: Set<Element>,
  like: ControlTraits,
  url: string,
): Element | undefined {
  const arrows = arrowsIn(like.words ?? '');
  const isBarNamed = /^nav$| /.test(like.bar ?? '');
  const fits = controls.filter((control) => {
    if (classesOn(control) !== (like.classes ?? '') || barOf(control) !== like.bar || isHidden(control)) return false;
    const found = traitsOf(control, url);
    const marks = [selected.has(control), like.classes, isBarNamed, arrows || like.icon, linksOn(control, url)];
    const looksSame = arrowsIn(found.words ?? '') === arrows && found.icon === like.icon;
    if (!looksSame || marks.filter(Boolean).length < 2) return false;
    return mayReplace(control, like, url) && pointsSameWay(like, found, control, url);
  });
  const inPlace = fits.filter((control) => traitsOf(control, url).fromEnd === like.fromEnd);
  const onward = like.backward ? [] : fits.filter((control) => linksOn(control, url));
  return inPlace.find((one) => onward.includes(one)) ?? (onward.length === 1 ? onward[0] : inPlace[0]);
}

function hasTwin(control: Element, like: ControlTraits): boolean {
  const lookOf = (one: Element): string =>
    JSON.stringify([iconOf(one), hasLetters(textIn(one)) || [drawingOf(one), labelsOf(one)]]);
  const stays = (one: Element): boolean => Boolean(like.neighbours?.includes(captionOn(one)));
  return alikeInBar(control).some((one) => !stays(one) && lookOf(one) === lookOf(control));
}

/** The control that fits a pick best. Undefined if none fits, or if the best is switched off. */
export function pickedControl(
  doc: Document,
  { click, like }: { click: string; like: ControlTraits },
  place: Place,
  isOurs: (control: Element) => boolean = () => true,
): Pick<Pager, 'element' | 'twin' | 'isReworded'> | undefined {
  const { url, isNextReworded } = place;
  const selected = new Set(selectElements(doc, click));
  const everywhere = [...selectorParts(click).slice(0, -1), like.tag].join(' >>> ');
  const controls = [...new Set([...selectElements(doc, everywhere), ...selected])].filter(isOurs);
  const ranked = bySameWords(controls, selected, like, url);
  if (like.words === PAGE_NUMBER) {
    const element = numberAfter(doc, ranked, place);
    return element && !isDisabled(element) ? { element } : undefined;
  }
  const [worded] = ranked;
  // Two pages on, Previous bears the title that Next had where it was picked.
  const mayBeReworded = hasLetters(like.words) && (!worded || isNextReworded);
  const element = (mayBeReworded ? byAllButWords(controls, selected, like, url) : undefined) ?? worded;
  if (!element || isDisabled(element)) return undefined;
  const isReworded = !ranked.includes(element);
  const hasLastingWords = hasLetters(like.words) && !isNextReworded && !like.words?.includes(PAGE_NUMBER);
  const saysOnward = !isReworded && (hasLastingWords || leadsOnward(cueOf(element)));
  const isTold = saysOnward || arrowsIn(textIn(element)) !== '' || linksOn(element, url);
  return { element, isReworded, twin: hasTwin(element, like) ? 'beside' : isTold ? undefined : 'missing' };
}

/** Whether this is the way back: after a page was turned, the one control that is left where the picked one stood. */
export function isWayBack(control: Element, like: ControlTraits, { pageNumber = 1 }: PagerInput): boolean {
  if (pageNumber === 1 || addsRows(cueOfWords(like.words)) || barOf(control) !== like.bar) return false;
  return classesOn(control) === (like.classes ?? '') && alikeInBar(control).every(isDisabled);
}
