import type { Step } from '../../recipe/schema';
import { literal } from '../../recipe/template';
import { mayMatchSeveral, type ClickKind } from './click-kind';
import { namesPager, turning, type Paging } from './paging';
import { within, written, type Path } from './paths';
import type { Item, Note } from './sitemap';

/** An Element click whose buttons act on the page itself. */
export interface Click {
  item: Item;
  kind: Exclude<ClickKind, 'dialogs'>;
  /** From the top of the page. */
  buttons: Path;
  inRecord: boolean;
}

const OPTION = /[ >]option(?![\w-])[^ >]*$/;

const discardsInitial = ({ discardInitialElements: value }: Item): boolean =>
  value === 'true' || value.startsWith('discard');

const clickOn = (buttons: Path): Step => ({ do: 'click', select: literal(written(buttons)), optional: true });

function eachVariant({ item, buttons }: Click, note: Note): Step {
  note(item, 'its buttons are taken for tabs or variants: the page is read once for each, and a new column names it');
  if (!discardsInitial(item))
    note(item, 'what shows before any click is not read; if the buttons are page numbers, name them in "next" instead');
  if (!buttons.every((one) => OPTION.test(one))) return { ...clickOn(buttons), each: item.id };
  return { ...clickOn(within(buttons, [':closest(select)'])), do: 'choose', each: item.id };
}

/** Detection finds a pager that is named as one. Any other needs the sitemap's selector. */
function pageNumbers({ item, buttons }: Click, note: Note): Paging {
  if (item.multiple && namesPager(item.clickElementSelector)) return turning(item, buttons, true, note);
  note(item, 'its buttons are taken for page numbers; if they show none, pages may be missing: name Next in "next"');
  return { item, next: { click: written(buttons) } };
}

function clickInRecord({ item, kind, buttons }: Click, note: Note): Step | undefined {
  if (kind === 'pages' || kind === 'variants') {
    note(item, 'its clicks are left out: pages, tabs and variants inside each record are not gone through');
    return undefined;
  }
  if (kind === 'load-more') note(item, 'its button is clicked once in each record, not until nothing is new');
  return { ...clickOn(buttons), all: true };
}

/** The paging or the step that does what an Element click does. */
export function actionOfClick(click: Click, note: Note): Paging | Step | undefined {
  const { item, kind, buttons, inRecord } = click;
  if (inRecord) return clickInRecord(click, note);
  if (kind === 'variants') return eachVariant(click, note);
  if (kind === 'load-more' || kind === 'pages') {
    if (discardsInitial(item)) note(item, 'the records that show before the first click are kept, not discarded');
    return kind === 'pages' ? pageNumbers(click, note) : turning(item, buttons, false, note);
  }
  if (kind === 'expanders') {
    note(item, 'its buttons are taken for expanders: all are clicked, and then the page is read once');
    return { ...clickOn(buttons), all: true };
  }
  if (mayMatchSeveral(item)) note(item, 'if several buttons match, only the first is clicked');
  return clickOn(buttons);
}
