// What to know about a page's labelled values.
import { groupBy } from '../../core/measures';
import { groupId } from '../../model/reading/groups';
import { storedKeyOf } from '../../model/recipe/fields';
import type { Level } from '../../model/run/types';
import type { Column } from '../../model/table/columns';

/** The groups whose values share a plain column, and never a page. */
function groupsSharing({ key }: Column, { learned, filled }: Level): string[] {
  const source = learned.columns.find((column) => storedKeyOf(column) === key);
  if (!source?.groups || source.groups.includes('')) return [];
  const counts = new Map(filled);
  const countOf = (group: string): number => counts.get(groupId(group, source.key)) ?? 0;
  const groups = source.groups.filter((group) => !learned.splitGroups?.includes(groupId(group, source.key)));
  const total = groups.reduce((sum, group) => sum + countOf(group), 0);
  // A page that has the value under both titles shows that they mean the same.
  const haveMet = total > (counts.get(key) ?? 0);
  // A title that each page has for itself, such as a firm's name, is no group.
  const areOwnTitles = groups.length > 2 && total <= groups.length;
  return groups.length > 1 && !haveMet && !areOwnTitles ? groups.toSorted() : [];
}

export function factNotes(levels: Level[], columns: Column[]): string[] {
  const titlesOver = (column: Column): string =>
    (column.level < 0 ? [] : groupsSharing(column, levels[column.level]!)).map((group) => `"${group}"`).join(', ');
  const shared = [...groupBy(columns, titlesOver)].filter(([titles]) => titles);
  return [
    ...shared.map(
      ([titles, same]) =>
        `${same.map(({ name }) => name).join(', ')}: the values stand under different titles on different pages (${titles}). If those mean different things, give each its own field with "group" in a recipe file.`,
    ),
    ...levels.flatMap(({ learned: { unloadedSection } }) =>
      unloadedSection
        ? `The section "${unloadedSection}" seems to load only when it is opened, so its values were not read. To have them, record a click on it in the panel, or add a "click" step to the recipe.`
        : [],
    ),
  ];
}
