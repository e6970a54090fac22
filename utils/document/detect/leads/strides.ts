import { siteOf } from '../../../core/urls';
import { addressOfControl } from '../pager/addresses';
import type { Figure } from '../pager/scan';

const strideOf = ({ text }: Figure): number => (/^[-−+]\d+$/.test(text) ? Number(text.replace('−', '-')) : 0);

/**
 * A pager such as "(0) -10 -5 +5 tip" may drop "-5" while a row is still left, and then only its end link leads there.
 * This gives the link that stands in the place of the missing stride of one page.
 */
export function linksPastStrides(controls: Figure[], rowCount: number, pageUrl: string): Element[] {
  return controls.flatMap((control, i) => {
    const stride = strideOf(control);
    const beside = stride && Math.abs(stride) === rowCount ? controls[i - Math.sign(stride)] : undefined;
    if (!beside || strideOf(beside) || beside.element.parentNode !== control.element.parentNode) return [];
    const url = addressOfControl(beside.element, pageUrl);
    return url && siteOf(url) === siteOf(pageUrl) ? [beside.element] : [];
  });
}
