import { expect, test } from 'vitest';
import { NO_EVIDENCE } from './evidence';
import { judgeList } from './judge';

const FORTY_ROWS = { ...NO_EVIDENCE, pageNumber: 1, end: 'no-control', records: 40, marks: {}, pinnedRows: 0 };
const counting = (rows, more) => ({ grid: { rows, leastRows: rows, isOfWholeList: true, ...more } });
const columns = (takeRoom) => ({ columns: { count: 25, seen: 7, takeRoom } });

test.each([
  ['its rows are met', counting(40), 'confirmed'],
  ['a row is missing', counting(41), 'incomplete'],
  ['the one row more may be a header', counting(41, { leastRows: 40 }), 'unconfirmed'],
  ['it may count only the rows loaded', counting(40, { isOfWholeList: false }), 'unconfirmed'],
  ['it may count only its page', { ...counting(40), hasPager: true }, 'unconfirmed'],
  ['no further rows were asked for', { ...counting(300), end: 'one-page' }, 'unconfirmed'],
  ['columns were out of reach', counting(40, columns(true)), 'incomplete'],
  ['columns may be switched off', counting(40, columns(false)), 'unconfirmed'],
  ['its oldest rows were not reached', { missedBeginning: true }, 'incomplete'],
])('a grid where %s', (_, seen, status) => expect(judgeList({ ...FORTY_ROWS, ...seen }).status).toBe(status));
