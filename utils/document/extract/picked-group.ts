// A picked value whose label may also stand in another group of the page.
import { groupId, namesOfGroup } from '../../model/reading/groups';
import type { Values } from '../../model/reading/values';
import { fieldsOf } from '../../model/recipe/fields';
import type { FieldSpec, PageSpec } from '../../model/recipe/schema';
import { groupFinder } from '../dom/groups';
import { originOf } from '../dom/labels';
import { selectInRecord } from '../dom/select';
import type { RecordElements } from '../dom/tree';

/** The group of each match. */
export function groupsOf(nodes: Node[]): string[] {
  const doc = nodes[0]?.ownerDocument;
  return doc ? nodes.map(originOf).map(groupFinder(doc)) : [];
}

/** The matches that stand in the field's group. */
export function inGroup(nodes: Node[], { group, usualGroup }: FieldSpec): Node[] {
  if (!group && !usualGroup) return nodes;
  const groups = groupsOf(nodes);
  if (group) return nodes.filter((_, i) => namesOfGroup(groups[i]!).includes(group));
  return groups.includes(usualGroup!) ? nodes.filter((_, i) => groups[i] === usualGroup) : nodes;
}

/** Notes the picks that were found under another title. Gives the groups that the page shows beside a pick's own. */
export function notePickedGroups(record: RecordElements, read: Values, page: PageSpec): string[] {
  return fieldsOf(page).flatMap(([name, { select, usualGroup }]) => {
    if (!select || !usualGroup || read.values[name] === null) return [];
    const groups = groupsOf(selectInRecord(record, select));
    const others = groups.filter((group) => group && group !== usualGroup).map((group) => groupId(group, select));
    if (groups.includes(usualGroup)) return others;
    if (groups[0]) read.groups = { ...read.groups, [name]: others.slice(0, 1) };
    return [];
  });
}
