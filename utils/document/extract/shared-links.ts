import { parseUrl } from '../../core/urls';
import type { Values } from '../../model/reading/values';
import { fieldsOf } from '../../model/recipe/fields';
import type { PageSpec } from '../../model/recipe/schema';
import { selectInRecord } from '../dom/select';
import { isElement, type RecordElements } from '../dom/tree';

const attributesOf = (element: Element, names: RegExp): string =>
  [...element.attributes].flatMap(({ name, value }) => (names.test(name) ? [value] : [])).join();

const differ = (texts: string[]): boolean => new Set(texts).size > 1;

/** Many records may well link to one page, such as their author's. These links are told apart by a script instead. */
function isPickedByScript(links: Element[], records: RecordElements[], address: string): boolean {
  const { pathname = '', search = '' } = parseUrl(address) ?? {};
  const namesNothing = !search && !/\d/.test(pathname);
  const isOnlyLink = records.every((record) =>
    record
      .flatMap((part) => [...part.querySelectorAll<HTMLAnchorElement>('a[href]')])
      .every(({ href }) => href === address),
  );
  if (differ(links.map((link) => attributesOf(link, /^(?:on\w+|ping)$/)))) return namesNothing || isOnlyLink;
  const hasOwnData =
    differ(links.map(({ outerHTML }) => outerHTML)) ||
    differ(records.map(([head]) => attributesOf(head, /^(?:on\w+|data-.*)$/)));
  const hasScript = Boolean(links[0]?.ownerDocument.querySelector('script'));
  return namesNothing && isOnlyLink && hasOwnData && hasScript;
}

/** The followed fields that have one address in all records, though each record means a page of its own. */
export function sharedLinks(records: RecordElements[], read: Values[], page: PageSpec): string[] {
  if (!page.follow || records.length < 2) return [];
  return fieldsOf(page).flatMap(([name, { select }]) => {
    const address = read[0]?.values[name];
    const isShared = typeof address === 'string' && read.every(({ values }) => values[name] === address);
    if (!isShared || !Object.hasOwn(page.follow ?? {}, name)) return [];
    const links = records.map((record) => {
      const element = (select && selectInRecord(record, select).find(isElement)) || record[0];
      return element.closest('a') ?? element.querySelector('a') ?? element;
    });
    return isPickedByScript(links, records, address) ? [name] : [];
  });
}
