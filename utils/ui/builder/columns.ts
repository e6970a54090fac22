import { InputError } from '../../core/errors';
import { freeName } from '../../core/words';
import { shortField } from '../../model/messages/detection';
import type { PickedColumn } from '../../model/messages/pointing';
import type { Preview } from '../../model/messages/preview';
import { detectsColumns, fieldsOf, readsTables, sourceOf } from '../../model/recipe/fields';
import type { CleanStep, FieldSpec, FieldType, PageSpec, RowsSelector } from '../../model/recipe/schema';
import { eachColumns } from '../../model/run/press';

const MAX_NAME_LENGTH = 200;

export type Field = [name: string, field: FieldSpec];

function withFields({ order: _, ...page }: PageSpec, list: Field[]): PageSpec {
  const fields = Object.fromEntries(list.map(([name, field]) => [name, shortField(field)]));
  const order = list.map(([name]) => name);
  const keepsOrder = Object.keys(fields).every((name, i) => name === order[i]);
  return keepsOrder ? { ...page, fields } : { ...page, fields, order };
}

/** The fields that the user sees as columns, kept or not. */
export const listedFields = (page: PageSpec): Field[] =>
  fieldsOf(page).filter(([, { type, omit }]) => !(omit && type === 'press'));

export const shownFields = (page: PageSpec): Field[] => fieldsOf(page).filter(([, { omit }]) => !omit);

const withField = (fields: Field[], name: string, field: FieldSpec): Field[] => [
  ...fields,
  [freeName(name, (one) => fields.some(([taken]) => taken === one)), field],
];

/**
 * The page with what was detected written out, so that it can be edited. It still takes in
 * the columns that first appear on a later page.
 */
export function pinned(page: PageSpec, preview: Preview, list: RowsSelector | undefined): PageSpec {
  if (readsTables(page.rows)) return page;
  const isChosen = page.moreFields === 'offer';
  let fields = fieldsOf(page);
  const known = new Set(fields.map(([, field]) => sourceOf(field)));
  for (const { name, key } of detectsColumns(page) ? preview.columns : []) {
    const field = preview.fields[key];
    if (field && !known.has(sourceOf(field)))
      fields = withField(fields, name, isChosen ? { ...field, omit: true } : field);
  }
  const { rows, next, moreFields, ...rest } = page;
  const more = detectsColumns(page)
    ? { moreFields: moreFields ?? 'auto', ...(!page.fields && { naming: 2 as const }) }
    : {};
  if (!preview.isList) {
    const goesOn = next && (rows !== 'auto' || preview.control);
    return withFields({ ...rest, ...more, ...(goesOn && { next }) }, fields);
  }
  const written = rows === 'auto' && list ? { rows: list, moreRows: 'auto' as const } : { rows };
  return withFields({ ...rest, ...written, ...more, ...(next && { next }) }, fields);
}

/** The field under another name. It remembers the first, by which a run finds the detected column that it stands for. */
function named(page: PageSpec, [from, { detectedAs = from, ...field }]: Field, to: string): Field {
  const remembers = page.moreFields && field.select && detectedAs !== to;
  return [to, remembers ? { ...field, detectedAs } : field];
}

export function renameField(page: PageSpec, from: string, wanted: string): PageSpec {
  const to = wanted.trim();
  if (to === from) return page;
  if (!to || to.startsWith('_')) throw new InputError('A column needs a name that does not start with "_".');
  const isTaken = shownFields(page).some(([name]) => name === to) || eachColumns(page).includes(to);
  if (to.length > MAX_NAME_LENGTH) throw new InputError(`A name can have at most ${MAX_NAME_LENGTH} characters.`);
  if (isTaken) throw new InputError(`There is a column named "${to}" already.`);
  // If an omitted column has the wanted name, it is given another.
  const spare = freeName(to, (one) => Object.hasOwn(page.fields ?? {}, one));
  const renamed = (name: string): string => (name === from ? to : name === to ? spare : name);
  const follow =
    page.follow && Object.fromEntries(Object.entries(page.follow).map(([name, target]) => [renamed(name), target]));
  const withTemplate = ([name, field]: Field): Field => [
    name,
    field.name
      ? { ...field, name: field.name.replace(/\{([^{}]+)\}/g, (_, one: string) => `{${renamed(one)}}`) }
      : field,
  ];
  return withFields(
    { ...page, ...(follow && { follow }) },
    fieldsOf(page).map((one) => named(page, withTemplate(one), renamed(one[0]))),
  );
}

export function moveField(page: PageSpec, name: string, by: 1 | -1): PageSpec {
  const listed = listedFields(page);
  const unlisted = fieldsOf(page).filter(([one]) => !listed.some(([other]) => other === one));
  const at = listed.findIndex(([one]) => one === name);
  listed.splice(Math.max(0, at + by), 0, ...listed.splice(at, 1));
  return withFields(page, [...listed, ...unlisted]);
}

export function changeField(page: PageSpec, name: string, change: FieldSpec): PageSpec {
  const merged = (field: FieldSpec): FieldSpec =>
    Object.fromEntries(Object.entries({ ...field, ...change }).filter(([, value]) => value));
  return withFields(
    page,
    fieldsOf(page).map(([one, field]) => [one, one === name ? merged(field) : field]),
  );
}

/**
 * Whoever first unticks a column of a list is choosing columns, so those of other pages are offered from then on.
 * Pages about one thing each have details of their own, which are still added.
 */
export function keepField(page: PageSpec, name: string, isKept: boolean): PageSpec {
  const beginsChoice = !isKept && page.rows && page.moreFields && listedFields(page).every(([, { omit }]) => !omit);
  return changeField(beginsChoice ? { ...page, moreFields: 'offer' } : page, name, { omit: !isKept });
}

export const retypeField = (page: PageSpec, name: string, type: FieldType): PageSpec =>
  changeField(page, name, {
    type: type === 'text' ? undefined : type,
    decimal: undefined,
    dateOrder: undefined,
    ...(type !== 'file' && { name: undefined }),
  });

export function cleanField(page: PageSpec, name: string, step: CleanStep): PageSpec {
  const { clean = [] } = new Map(fieldsOf(page)).get(name) ?? {};
  return changeField(page, name, { clean: [...clean, step] });
}

/** Keeps what stands before the text in the column, and puts the rest in a new one after it. */
export function splitField(page: PageSpec, name: string, text: string): PageSpec {
  const restName = freeName(name, (one) => Object.hasOwn(page.fields ?? {}, one));
  const part = (field: FieldSpec, action: CleanStep['do']): FieldSpec => ({
    ...field,
    clean: [...(field.clean ?? []), { do: action, text }],
  });
  const parts = (field: FieldSpec): Field[] => [
    [name, part(field, 'before')],
    named(page, [name, part(field, 'rest')], restName),
  ];
  return withFields(
    page,
    fieldsOf(page).flatMap((one) => (one[0] === name ? parts(one[1]) : [one])),
  );
}

export const appendField = (page: PageSpec, name: string, field: FieldSpec): PageSpec =>
  withFields(page, withField(fieldsOf(page), name, field));

export const dropField = (page: PageSpec, name: string): PageSpec =>
  withFields(
    page,
    fieldsOf(page).filter(([one]) => one !== name),
  );

/** A field stays, unshown, if it is followed or would otherwise be detected again. */
export function removeField(page: PageSpec, name: string): PageSpec {
  if (page.moreFields || page.follow?.[name]) return changeField(page, name, { omit: true });
  return dropField(page, name);
}

const givesTheSame = ({ type, clean }: FieldSpec, picked: FieldSpec): boolean =>
  !clean && (type === picked.type || type === 'number' || type === 'date');

/** Adds what was pointed at, or ticks its column again. `shown` are the values that its row has, by column, kept or not. */
export function addColumns(page: PageSpec, picked: PickedColumn[], shown: Map<string, unknown>): PageSpec {
  let fields = fieldsOf(page);
  const holderOf = ({ sample }: PickedColumn): string | undefined =>
    shownFields(page).find(([name]) => shown.get(name) === sample)?.[0];
  const fresh = picked.filter((column) => !holderOf(column) || column.field.type === 'multiline');
  if (!fresh.length) throw new InputError(`That is already the column "${holderOf(picked[0]!)}".`);
  for (const { name, field, sample } of fresh) {
    const isOmittedDuplicate = ([, other]: Field): boolean =>
      Boolean(other.omit) && sourceOf(other) === sourceOf(field);
    // Detection reaches a value in another way than a pick does. One row's value alone may be equal by chance.
    const isOmittedNamesake = ([title, { omit, column, detectedAs }]: Field): boolean =>
      Boolean(omit) && shown.get(title) === sample && [title, column, detectedAs].includes(name);
    const unticked = fields.find(
      (one) => (isOmittedDuplicate(one) || isOmittedNamesake(one)) && givesTheSame(one[1], field),
    );
    if (unticked) {
      const place = isOmittedDuplicate(unticked) && { among: field.among };
      fields = fieldsOf(changeField(withFields(page, fields), unticked[0], { omit: false, ...place }));
      continue;
    }
    fields = withField(
      fields.filter((one) => !isOmittedDuplicate(one) || page.follow?.[one[0]]),
      name,
      field,
    );
  }
  return withFields(page, fields);
}
