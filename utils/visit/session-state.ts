import type { Control } from '../messages/reading';
import type { Task } from '../store/types';
import { parseUrl, withoutTracking } from '../urls';

// These parts of an address say nothing about which list it is.
const GENERIC_SEGMENT = /^(?:index|default|(?:page|p)?[-_]?1|page)$/i;

/** Lower case, with only letters and digits, so that "New York", "new-york" and "New%20York" are alike. */
function plain(text: string): string {
  const decoded = new URLSearchParams(`text=${text.replaceAll('&', ' ')}`).get('text') ?? '';
  return decoded.toLowerCase().replace(/[^\p{L}\p{N}]/gu, '');
}

/** What tells this list's address from those of others: its query's values, or else the end of its path. */
function namesIn(first: URL, next: URL): string[] {
  const query = [...first.searchParams].filter(([, value]) => value);
  // A parameter that both addresses have with different values counts the pages.
  const kept = query.filter(([name, value]) => (next.searchParams.get(name) ?? value) === value);
  if (kept.length) return kept.map(([, value]) => value);
  const segments = first.pathname.split('/').map((segment) => segment.replace(/\.\w{2,5}$/, ''));
  const last = segments.findLast((segment) => segment && !GENERIC_SEGMENT.test(segment));
  return last ? [last.replace(/[-_]1$/, '')] : [];
}

/** Whether a list's way on does not name the list, so that the server may go by the last search in its session. */
export function dependsOnSession(
  { url, inputs }: Pick<Task, 'url' | 'inputs'>,
  control: Pick<Control, 'url'>,
): boolean {
  const values = Object.values(inputs);
  const [first, next] = [parseUrl(withoutTracking(url)), control.url ? parseUrl(control.url) : null];
  if (!first || !next) return values.length > 0;
  const written = plain(next.pathname + next.search + next.hash);
  const isNamed = (name: string): boolean => written.includes(plain(name));
  if (values.length) return !values.every(isNamed);
  const names = namesIn(first, next);
  const countsUp = first.pathname.replace(/\d+/g, '') === next.pathname.replace(/\d+/g, '') && !first.search;
  return names.length > 0 && !countsUp && !names.some(isNamed);
}
