import { fullTextOf } from '../dom/text';

/** The number on a control, also in brackets. NaN if it has other text. */
const numberOn = (control: Element): number => Number(/^\W*(\d+)\W*$/.exec(fullTextOf(control))?.[1]);

export const arePageNumbers = (controls: Element[]): boolean =>
  new Set(controls.map(numberOn).filter(Number.isInteger)).size > 1;

/** Of a pager's controls, the one that follows the numbers of the pages read so far. Undefined on the last page. */
export function controlAfterPage(controls: Element[], pageNumber: number): Element | undefined {
  const numbers = controls.map(numberOn);
  const lastRead = numbers.findLastIndex((number) => number <= pageNumber);
  return controls[lastRead < 0 ? numbers.findIndex(Number.isInteger) : lastRead + 1];
}
