import { pageAddress } from '../../core/urls';
import type { Control } from './reading';

/** The page before the one on show. */
export interface PageBefore {
  url: string;
  control: Control | null;
}

/** Whether a control that fits a picked Next is Previous, as the page before shows. */
export function isPrevious({ twin, url }: Control, before: PageBefore | undefined): boolean {
  if (twin !== 'missing' || !before) return false;
  return url ? pageAddress(url) === pageAddress(before.url) : before.control?.twin === 'beside';
}

/** Previous looks like this Next, whose words have changed. From then on the words prove nothing. */
export const showsRewording = (control: Pick<Control, 'twin' | 'isReworded'> | null): boolean =>
  Boolean(control?.isReworded) && control?.twin === 'beside';
