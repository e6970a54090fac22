import { isOwnHost } from './own-host';
import type { RequestKind } from './request-kinds';

export interface PageRequest {
  url: string;
  /** A digest that is the same for the same request made again. */
  exact: string;
  /** Goes to the page's own site. */
  own: boolean;
  kind: RequestKind;
  /** Names a page, an offset or a cursor past the start of a list. */
  forLaterPart: boolean;
  socket: boolean;
}

/** A request or a timer of the page. */
export interface Work {
  key: string;
  startedAt: number;
  /** Set for a timer. */
  delayMs?: number;
  request?: PageRequest;
  /** Was triggered by a press or a scroll. */
  prompted: boolean;
  /** Was triggered by a press. */
  pressed: boolean;
  /** Others of its kind were open at the same time. */
  isOneOfMany?: boolean;
}

export const asksForRows = ({ request, prompted }: Work): boolean =>
  request?.kind === 'paging' || (request?.kind === 'cursor' && prompted);

export type RequestWork = Work & { request: PageRequest };

export const isRequest = (work: Work): work is RequestWork => work.request !== undefined;

export const requestTo = (url: URL, facts: Omit<PageRequest, 'url' | 'own'>): PageRequest => ({
  ...facts,
  url: url.href,
  // A page's first requests can begin before the worker has named its owner.
  get own(): boolean {
    return isOwnHost(url);
  },
});
