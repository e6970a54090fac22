import { VisitError } from '../crawl/errors';
import type { Control } from '../messages/reading';
import type { NextSpec } from '../recipe/schema';
import type { News } from './page-log';

type ParamSpec = Extract<NextSpec, { param: string }>;

/** How many pages in a row may bring nothing new before the list is taken to have ended. */
export const MOST_BARREN = 3;

export const paramOf = (next: NextSpec | undefined): ParamSpec | undefined =>
  typeof next === 'object' && 'param' in next ? next : undefined;

/** The address with its parameter one step further. The rest is left as it is written, in whatever encoding. */
export function nextByParam(address: string, { param, step = 1, first = 1 }: ParamSpec): string {
  // A single-page application keeps its parameters in the route.
  const route = /#[/!]/.exec(address)?.index ?? 0;
  const [, path = '', query = '', fragment = ''] = /^(.[^?#]*)\??([^#]*)(.*)$/s.exec(address.slice(route))!;
  const pairs = query.split('&').filter(Boolean);
  const found = pairs.findIndex((pair) => new URLSearchParams(pair).has(param));
  const [name = encodeURIComponent(param), written = ''] = pairs[found]?.split('=') ?? [];
  if (!/^-?\d*$/.test(written)) throw new VisitError(`the parameter "${param}" is not a number`, { loaded: true });
  const value = String((written ? Number(written) : first) + step).padStart(
    /^0\d/.test(written) ? written.length : 0,
    '0',
  );
  pairs[found < 0 ? pairs.length : found] = `${name}=${value}`;
  return `${address.slice(0, route)}${path}?${pairs.join('&')}${fragment}`;
}

/** Judges, page by page, whether a list has ended, and whether that end can be believed. */
export class Ending {
  private barren = 0;
  private lastPage: number | null = null;

  /** The reason why the list ends at this page, if it does. `by` is the control that led here. */
  at(news: News, number: number, by: Control | undefined, isAnotherPage: boolean): string | undefined {
    this.barren = news === 'empty' || news === 'stale' ? this.barren + 1 : 0;
    if (news === 'repeat') return `page ${number} repeated an earlier one`;
    if (news === 'empty' && number > 1) {
      if (by?.kind === 'number' || (by?.kind === 'next' && number <= (this.lastPage ?? 0))) {
        const what = isAnotherPage ? 'has no rows' : 'did not come';
        throw new VisitError(`page ${number} ${what}, though the pager names it`, { retry: true, loaded: true });
      }
      if (!by || !isAnotherPage) return by ? 'the pager brought no more rows' : `page ${number} had no rows`;
    }
    return this.barren >= MOST_BARREN ? `${MOST_BARREN} pages in a row had no new rows` : undefined;
  }

  notePager(lastPage: number | null): void {
    this.lastPage = lastPage;
  }
}
