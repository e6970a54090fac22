// What a page says when it refuses a search for spanning too many days.
import { plainDigits } from '../../core/words';

const UNITS: [words: string, days: number][] = [
  [String.raw`days?|tage?n?|jours?|d[ií]as?|giorni|dagen|dagar|dni|дн\p{L}+|天|日間`, 1],
  [String.raw`weeks?|wochen?|semaines?|semanas?|settiman[ae]|weken`, 7],
  [String.raw`months?|monate?n?|mois|m[eê]s(?:es)?|mes[ei]|maand(?:en)?|месяц\p{L}*|个月|[かヶ]月`, 28],
  [String.raw`years?|jahre?n?|ans?|años?|anos?|ann[oi]|jaar`, 365],
];
const LENGTH = new RegExp(
  String.raw`(?<![\p{L}\d])(\d+|an?|one|eine[mnr]?|une?)[\s-]?(?:calendar\s)?(?:${UNITS.map(([words]) => `(${words})`).join('|')})(?![a-z])`,
  'iu',
);
const AT_MOST =
  /at most|\bmax|exceed|limited|(?:more|longer|greater|less|shorter) than|or less|höchstens|überschreit|au plus|dépasser|máxim|superar|exced|massim|не более|超过|以内/iu;
const TOO_LONG =
  /(?:range|period|span|interval|zeitraum|période|plage|rango|per[ií]odo).{0,30}(?:too (?:long|large|wide|big|broad)|zu (?:lang|groß)|trop (?:long|large|grand)|demasiado)|(?:shorter|smaller|narrower) (?:date |time )?(?:range|period)/iu;

/** Whether a text rules out a search of so many days. A form's standing hint does so only where it applies. */
export function refusesDays(line: string, days: number): boolean {
  const text = plainDigits(line);
  const [, count, ...units] = LENGTH.exec(text) ?? [];
  if (!count) return days > 1 && TOO_LONG.test(text);
  const most = (Number(count) || 1) * UNITS[units.findIndex(Boolean)]![1];
  return days > most && (AT_MOST.test(text) || TOO_LONG.test(text));
}
