import { changeBy } from '../../model/harm/effects';
import type { Opened } from '../../model/messages/press-calls';
import { fieldsOf } from '../../model/recipe/fields';
import { Halt, VisitError } from '../../model/run/errors';
import type { RowPress } from '../../model/run/press';
import { levelOf } from '../visit/level';
import type { LiveHost } from '../visit/live-page';

/** For each run's level, by field: the endpoints that its presses have used to open rows. */
const openingEndpoints = new WeakMap<object, Map<string, Set<string>>>();

/** Throws if a press has changed something in place of opening its row. Neither error leads to another try. */
export function checkEffect(
  host: LiveHost,
  { list, field }: RowPress,
  { kind, effect, failure }: Pick<Opened, 'kind' | 'effect' | 'failure'>,
): void {
  if (!effect) return;
  const level = levelOf(host, list);
  const byField = openingEndpoints.get(level) ?? new Map<string, Set<string>>();
  openingEndpoints.set(level, byField);
  const known = byField.get(field);
  const change = changeBy(effect, kind !== 'nothing', known);
  if (kind !== 'nothing' && !change && !failure) byField.set(field, new Set([...(known ?? []), ...effect.writes]));
  if (!change) return;
  const isConfirmed = fieldsOf(level.page).some(([name, { confirmed }]) => name === field && confirmed);
  if (!isConfirmed) throw new Halt('error', { code: 'press-changed', label: effect.label, change }, list.url);
  if (kind === 'nothing') throw new VisitError({ code: 'changed-row', change }, { loaded: true });
}
