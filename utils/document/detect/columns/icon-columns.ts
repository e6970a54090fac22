import { pictureSource } from '../../dom/address';
import { declaredSize } from '../../dom/icons';
import type { Cell, Field } from '../fields/field-values';

const ICON_FILE = /\.(?:svg|gif)\b|icon|flag|star|rating|badge|status/i;

const mayBePhoto = ({ element }: Cell): boolean =>
  element.localName === 'img' && !declaredSize(element) && !ICON_FILE.test(pictureSource(element) ?? '');

/** Whether the labels are those of photos. Without a declared size, only being used again tells an icon from one. */
function describesPhotos({ cells }: Field): boolean {
  const all = [...cells.values()];
  const count = Math.max(
    new Set(all.map(({ element }) => pictureSource(element))).size,
    new Set(all.map(({ value }) => value)).size,
  );
  return all.every(mayBePhoto) && count > all.length * 0.7;
}

/** Marks the new fields that hold only the labels of icons as additions, and drops those that describe photos. */
export function withIconColumns(fields: Field[], known: Set<string>): Field[] {
  return fields.flatMap((field) => {
    if (known.has(field.key) || ![...field.cells.values()].every(({ isIcon }) => isIcon)) return field;
    return describesPhotos(field) ? [] : { ...field, isAddition: true };
  });
}
