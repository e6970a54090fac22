import type { Remark } from '../reading/beside-rows';
import type { ListVerdict, Sign } from './evidence';

const CAP_SIGNS: Sign['type'][] = [
  'short-of-total',
  'unread-pages',
  'missed-rows',
  'stuck',
  'refused',
  'declared-more',
  'data-has-more',
];
const CAP_REMARKS: Remark['kind'][] = ['limit', 'cut', 'rest'];

export const showsCap = (sign: Sign): boolean =>
  sign.type === 'remark' ? [...CAP_REMARKS, 'heading-count'].includes(sign.remark.kind) : CAP_SIGNS.includes(sign.type);

/** What shows that the site has cut a list off, so that a narrower search would give more. */
export function signsOfCap(verdict: ListVerdict | undefined): Sign[] {
  if (verdict?.status === 'incomplete') return verdict.signs.filter(showsCap);
  const remarks = (verdict?.status === 'unconfirmed' && verdict.remarks) || [];
  return remarks.filter(({ kind }) => CAP_REMARKS.includes(kind)).map((remark) => ({ type: 'remark', remark }));
}
