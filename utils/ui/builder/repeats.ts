// Finds the pasted addresses that stand for one page, also within ranges.
import { pageAddress, parseUrl, siteOf, withoutTracking } from '../../core/urls';
import { counted } from '../../core/words';
import { recipeForAddress, Starts } from '../../model/recipe/starts';
import { literal, parseTemplate } from '../../model/recipe/template';

// Ranges are written out at each keystroke.
const MAX_WRITTEN_OUT = 20_000;

/** The same for spellings that the standard for addresses makes equal. */
function keyOf(address: string): string {
  return (parseUrl(address)?.href ?? address)
    .replace(/%[\da-f]{2}/gi, (escape) => {
      const sign = String.fromCharCode(parseInt(escape.slice(1), 16));
      return /[\w.~-]/.test(sign) ? sign : escape.toUpperCase();
    })
    .replace(/^([^?#]*)\?(?=#|$)/, '$1')
    .replace(/^([^#]*)#$/, '$1');
}

/** The same for spellings that most sites take for one page. Some do not, so these are not left out. */
function likenessOf(key: string): string {
  const url = parseUrl(withoutTracking(pageAddress(key)));
  if (!url) return key;
  url.searchParams.sort();
  return `${siteOf(url.href)}${url.pathname.replace(/\/+$/, '')}${url.search}${url.hash}`;
}

/** By template, the addresses of its ranges. One with an input has none, since its values are not known yet. */
function writtenOut(templates: string[], notes: string[]): Map<string, string[]> {
  const ranges = new Map<string, string[]>();
  let room = MAX_WRITTEN_OUT;
  for (const template of new Set(templates.filter((one) => one.includes('..')))) {
    const parts = parseTemplate(template);
    if (parts.some((part) => 'input' in part) || !parts.some((part) => 'range' in part)) continue;
    const starts = new Starts({ ...recipeForAddress(''), start: [template] });
    if (starts.count > room) {
      notes.push(`${template} was not checked for repeats, since the ranges hold too many addresses.`);
      continue;
    }
    room -= starts.count;
    const addresses = Array.from({ length: starts.count }, (_, i) => literal(starts.at(i).url));
    ranges.set(template, addresses);
  }
  return ranges;
}

function twinNotes(addresses: Map<string, string>): string[] {
  const earlier = new Map<string, string>();
  const twins: [key: string, other: string][] = [];
  for (const key of addresses.keys()) {
    const likeness = likenessOf(key);
    const other = earlier.get(likeness);
    if (other) twins.push([key, other]);
    else earlier.set(likeness, key);
  }
  const [first] = twins;
  if (!first) return [];
  const [key, other] = first;
  const how =
    pageAddress(key) === pageAddress(other)
      ? 'an earlier address only after “#”'
      : `${addresses.get(other)} only in spelling`;
  const more = twins.length > 1 ? ` The same goes for ${counted(twins.length - 1, 'other')}.` : '';
  return [`${addresses.get(key)} differs from ${how}. Both are read, and may give the same rows.${more}`];
}

/** Each address once. A range stays whole unless it overlaps an earlier range. */
export function withoutRepeats(templates: string[]): { start: string[]; notes: string[] } {
  const notes: string[] = [];
  if (templates.length < 2) return { start: templates, notes };
  const ranges = writtenOut(templates, notes);
  const seen = new Map<string, string>();
  const repeats: string[] = [];
  function isNew(address: string): boolean {
    const key = keyOf(address);
    const isKnown = seen.has(key);
    if (isKnown) repeats.push(address);
    else seen.set(key, address);
    return !isKnown;
  }
  const ofRanges = templates.map((template) => {
    const addresses = ranges.get(template);
    const rest = addresses?.filter(isNew);
    return rest && rest.length === addresses?.length ? [template] : rest;
  });
  const start = templates.flatMap((template, i) => ofRanges[i] ?? [template].filter(isNew));
  if (repeats.length) {
    const which = repeats.length > 1 ? `were left out, such as` : 'was left out:';
    notes.push(`${counted(repeats.length, 'repeat')} ${which} ${repeats[0]}`);
  }
  return { start, notes: [...notes, ...twinNotes(seen)] };
}
