import { isWebAddress } from '../../core/urls';
import { reasonToLeave } from '../../model/harm/policy';
import type { Preview } from '../../model/messages/preview';
import type { PageSpec } from '../../model/recipe/schema';
import { retypeField, shownFields } from './columns';

const PICTURE = /^data:image|\.(?:jpe?g|png|gif|webp|avif|svg)(?:\?|$)/i;

/** The addresses that a column holds in the preview. */
export function addressesIn({ columns, rows }: Preview, name: string): string[] {
  const at = columns.findIndex((column) => column.name === name);
  return rows.flatMap((row) => row[at] ?? []).filter((value) => typeof value === 'string');
}

function holdsPictures(page: PageSpec, preview: Preview, name: string): boolean {
  const { select = '' } = new Map(shownFields(page)).get(name) ?? {};
  const addresses = addressesIn(preview, name);
  const isDetected = preview.columns.some((column) => column.name === name && column.type === 'picture');
  return (
    isDetected || /\bimg\b[^ ]*$/.test(select) || (addresses.length > 0 && addresses.every((url) => PICTURE.test(url)))
  );
}

const addressFields = (page: PageSpec): string[] =>
  shownFields(page).flatMap(([name, { type }]) => (type === 'url' ? name : []));

/** An unknown action is often how a site shows a record, and here the user sees the link and chooses. */
const mayBeFollowed = (url: string): boolean =>
  isWebAddress(url) && (reasonToLeave({ url }) ?? 'unknown') === 'unknown';

/** The columns that lead to pages. */
export const linkFields = (page: PageSpec, preview: Preview): string[] =>
  addressFields(page).filter(
    (name) => !holdsPictures(page, preview, name) && addressesIn(preview, name).some(mayBeFollowed),
  );

/** The page with its pictures downloaded, and their addresses on this page. Undefined if it has none. */
export function withPictureFiles(page: PageSpec, preview: Preview): { page: PageSpec; urls: string[] } | undefined {
  const names = addressFields(page).filter((name) => holdsPictures(page, preview, name));
  if (!names.length) return undefined;
  const urls = names.flatMap((name) => addressesIn(preview, name)).filter(isWebAddress);
  return { page: names.reduce((changed, name) => retypeField(changed, name, 'file'), page), urls };
}
