// A register that is searched by days, and shows only the first of many results.
import { each, layout } from './layout';

const MOST_SHOWN = 20;
const KINDS = ['Workshop', 'Timber yard', 'Kiln', 'Showroom'];

/** May is a busy month. */
export const permits = Array.from({ length: 70 }, (_, i) => ({
  number: `P-${1001 + i}`,
  kind: KINDS[i % KINDS.length]!,
  day: new Date(Date.UTC(2025, 0, i < 20 ? 1 + i * 6 : i < 50 ? 101 + i : 152 + (i - 50) * 10))
    .toISOString()
    .slice(0, 10),
}));

export function register(_: number[], query: URLSearchParams): string {
  const dayIn = (name: string): string => query.get(name)?.split('.').reverse().join('-') ?? '';
  const [from, to] = [dayIn('from'), dayIn('to') || '9999'];
  const found = permits.filter(({ day }) => day >= from && day <= to);
  const rows = each(found.slice(0, MOST_SHOWN), ({ number, kind, day }) => `<tr><td>${number}<td>${kind}<td>${day}`);
  const notice = found.length > MOST_SHOWN ? ` Only the first ${MOST_SHOWN} are shown.` : '';
  return layout(
    'Permits',
    `<form><label>From <input name="from" placeholder="DD.MM.YYYY"></label> <label>To <input name="to" placeholder="DD.MM.YYYY"></label> <button>Search</button></form>
    <p>${found.length} results.${notice}</p>
    <table width="100%"><thead align="left"><tr><th>Number<th>Kind<th>Day</thead><tbody>${rows}</tbody></table>`,
  );
}
