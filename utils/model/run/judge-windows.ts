// Weighs the date windows of a run against each other. One list alone cannot show a silent cap, or ignored dates.
import { groupBy, sum } from '../../core/measures';
import { plus } from '../recipe/days';
import { lengthOf, type SearchWindow } from '../recipe/windows';
import type { Outcome } from './types';
import { signsOfCap } from '../verdict/capped';
import type { ListVerdict } from '../verdict/evidence';

type Edge = 'start' | 'end';

/** What came of one window. Of a halved one, what it gave before that. */
export interface WindowResult {
  /** The key of a half begins with that of its whole. */
  key: string;
  window: SearchWindow;
  outcome?: Outcome;
  status?: number;
  verdict?: ListVerdict;
  rows: number;
  announced?: number;
  isHalved?: boolean;
  /** The site said that it was cut off. */
  isCut: boolean;
  /** Of its rows, in any order. */
  digest?: string;
  /** The days that its rows show, in order. */
  days?: string[];
  /** It was halved to see whether the site leaves out this day of a window. */
  triedEdge?: Edge;
}

/** A window to divide so that a day which has rows becomes the `edge` of a half. */
export interface EdgeTrial {
  key: string;
  edge: Edge;
  /** The first day of the second half. */
  second: string;
}

export interface WindowRulings {
  toHalve: string[];
  trial?: EdgeTrial;
  /** By key, the verdicts that take the place of the lists' own. */
  verdicts: Map<string, ListVerdict>;
}

// An exhibition or two may well last through every window.
const MIN_IGNORING_ROWS = 3;
const REFUSALS = [400, 413, 416, 422];
// No site is taken to refuse a week without saying so.
const SHORTEST_REFUSED_DAYS = 7;
const BLIND_HALVINGS = { atOnce: 8, inAll: 64 };
const MIN_CAP = 10;
const MIN_ROUND_CAP = 20;
const CAP_TRIALS = 3;

const isRead = ({ outcome }: WindowResult): boolean => outcome === 'ok' || outcome === 'empty' || outcome === 'short';

/** The windows of searches in which all gave the same rows. */
function ignoringDates(results: WindowResult[]): WindowResult[] {
  const read = results.filter((one) => !one.isHalved && isRead(one));
  const searches = groupBy(read, ({ window }) => window.search);
  const isSame = (all: WindowResult[]): boolean =>
    all.length > 1 && all.every(({ rows, digest }) => rows >= MIN_IGNORING_ROWS && digest === all[0]!.digest);
  return [...searches.values()].filter(isSame).flat();
}

/** Windows that gave nothing and no reason, and are longer than any that the site has answered. */
function mayBeTooLong(results: WindowResult[]): WindowResult[] {
  const answered = results.filter(({ rows, announced }) => rows > 0 || announced !== undefined);
  const longest = answered.reduce((most, { window }) => Math.max(most, lengthOf(window)), SHORTEST_REFUSED_DAYS);
  return results.filter(({ outcome, status = 0, rows, announced, window, isHalved }) => {
    const isSilent = outcome === 'empty' || (outcome === 'failed' && REFUSALS.includes(status));
    return isSilent && !isHalved && !rows && announced === undefined && lengthOf(window) > longest;
  });
}

/** While no window has given a row, the recipe may be at fault. Then only the first few are halved, and not for long. */
function worthHalving(suspects: WindowResult[], results: WindowResult[]): WindowResult[] {
  if (results.some(({ rows }) => rows)) return suspects;
  const isSpent = results.filter(({ isHalved }) => isHalved).length >= BLIND_HALVINGS.inAll;
  return isSpent ? [] : suspects.toSorted((a, b) => (a.key < b.key ? -1 : 1)).slice(0, BLIND_HALVINGS.atOnce);
}

/** For each halved window, the windows that now stand for it. */
function leavesByWhole(results: WindowResult[]): Map<WindowResult, WindowResult[]> {
  const halved = new Map(results.filter(({ isHalved }) => isHalved).map((one) => [one.key, one]));
  const leaves = new Map([...halved.values()].map((one): [WindowResult, WindowResult[]] => [one, []]));
  for (const leaf of results.filter(({ isHalved }) => !isHalved)) {
    for (let key = leaf.key.slice(0, -1); halved.has(key); key = key.slice(0, -1))
      leaves.get(halved.get(key)!)!.push(leaf);
  }
  return leaves;
}

const rowsOf = (results: WindowResult[]): number => sum(results, ({ rows }) => rows);

const isRound = (count: number): boolean => count >= MIN_ROUND_CAP && !(count % 10 && count % 25);

/** The halved windows that the site did cut off, as it said or as their halves show. */
export const cutAndHalved = (results: WindowResult[]): WindowResult[] =>
  [...leavesByWhole(results)].filter(([whole, parts]) => whole.isCut || rowsOf(parts) > whole.rows).map(([one]) => one);

/** The windows that may end at a limit, on a site that does not say when it cuts one off. */
function atSilentCap(results: WindowResult[]): WindowResult[] {
  const most = results.reduce((count, { rows }) => Math.max(count, rows), 0);
  const fullest = results.filter((one) => one.rows === most && isRead(one));
  if (most < MIN_CAP || fullest.some(({ isCut }) => isCut)) return [];
  // Halving costs a few pages, so one window is enough to try it.
  if (isRound(most) || cutAndHalved(results).some(({ rows }) => rows === most)) return fullest;
  // Any other count is more often chance, or a steady number of rows a day. A few windows show which.
  const isSuspect = (fullest.length > 1 || most % 5 === 0) && fullest.every(({ announced }) => announced === undefined);
  return isSuspect ? fullest.slice(0, CAP_TRIALS) : [];
}

/** Where no row is dated on any window's last day, or first, the site may leave that day out. Each is tried once. */
function edgeTrial(results: WindowResult[]): EdgeTrial | undefined {
  const hasSeams = new Set(results.map(({ window }) => window.search)).size < results.length;
  const dated = results.filter(({ days, isHalved }) => days?.length && !isHalved);
  const isInDoubt = (edge: Edge): boolean =>
    !results.some(({ triedEdge }) => triedEdge === edge) &&
    !dated.some(({ days, window }) => days!.includes(edge === 'end' ? window.to : window.from));
  const edge = (['end', 'start'] as const).find(isInDoubt);
  const [fullest] = dated.filter((one) => one.outcome === 'ok' && one.window.canHalve).sort((a, b) => b.rows - a.rows);
  if (!hasSeams || !edge || !fullest) return undefined;
  const day = fullest.days![fullest.days!.length >> 1]!;
  return { key: fullest.key, edge, second: edge === 'end' ? plus(day, 1) : day };
}

/** Which windows to read again in halves, and which to report. Halving never loses a row, so a suspicion is enough. */
export function judgeWindows(results: WindowResult[]): WindowRulings {
  const verdicts = new Map<string, ListVerdict>();
  for (const { key } of ignoringDates(results))
    verdicts.set(key, { status: 'incomplete', signs: [{ type: 'ignores-dates' }] });
  const isOpen = ({ key, isHalved }: WindowResult): boolean => !isHalved && !verdicts.has(key);
  const cut = results.filter(({ isCut }) => isCut).filter(isOpen);
  const full = atSilentCap(results);
  const suspects = [...cut, ...full.filter(isOpen), ...mayBeTooLong(results)];
  const toHalve = new Set(
    worthHalving(
      suspects.filter(({ window }) => window.canHalve),
      results,
    ).map(({ key }) => key),
  );
  if (toHalve.size) return { toHalve: [...toHalve], verdicts };

  for (const { key, verdict } of cut) {
    const signs = signsOfCap(verdict);
    if (signs.length && verdict?.status !== 'incomplete') verdicts.set(key, { status: 'incomplete', signs });
  }
  const leaves = leavesByWhole(results);
  const isCapProven = full.some((one) => rowsOf(leaves.get(one) ?? []) > one.rows);
  for (const { key, rows, verdict } of full.filter(isOpen)) {
    if (verdict?.status === 'incomplete') continue;
    const isCounted = verdict?.status === 'confirmed' && verdict.proof === 'total' && rows < 100;
    if (isCapProven) verdicts.set(key, { status: 'incomplete', signs: [{ type: 'at-cap', count: rows }] });
    else if (isRound(rows) && full.filter(({ isHalved }) => !isHalved).length > 1 && !isCounted)
      verdicts.set(key, { status: 'unconfirmed', doubt: 'round-count' });
  }
  const reported = new Set<string>();
  for (const [{ key, rows, announced = 0 }, parts] of leaves) {
    const [total, found] = [Math.max(rows, announced), rowsOf(parts)];
    const areWhole = parts.every((one) => isRead(one) && one.outcome !== 'short' && !verdicts.has(one.key));
    if (!areWhole || found >= total) continue;
    if (!reported.has(key.slice(0, -1)))
      verdicts.set(key, { status: 'incomplete', signs: [{ type: 'halves-short', total, found }] });
    reported.add(key);
  }
  const trial = reported.size ? undefined : edgeTrial(results.filter(({ key }) => !verdicts.has(key)));
  return trial ? { toHalve: [trial.key], trial, verdicts } : { toHalve: [], verdicts };
}
