import type { Entry } from './pairs';

/** A value, with a label that is unique in its group. */
export interface Fact {
  label: string;
  /** The titles that it stands under, or ''. */
  group: string;
  value: string;
  /** Its name where groups do not count, as in earlier releases. */
  formerName: string;
}

/** Enters a value. A name that comes twice with different values gets a number. */
function enter(record: Map<string, string>, label: string, value: string): string {
  const base = label.replace(/^_+/, '') || 'value';
  let name = base;
  for (let n = 2; record.has(name) && record.get(name) !== value; n++) name = `${base} ${n}`;
  record.set(name, value);
  return name;
}

export function recordOf(entries: Entry[]): Record<string, string> {
  const record = new Map<string, string>();
  for (const [label, value] of entries) if (value) enter(record, label, value);
  return Object.fromEntries(record);
}

export function factsOf(entries: Entry[], groupOf: (node: Node) => string): Fact[] {
  const all = new Map<string, string>();
  const groups = new Map<string, Map<string, string>>();
  return entries.flatMap(([name, value, at]) => {
    if (!value) return [];
    const group = at ? groupOf(at) : '';
    const own = groups.get(group) ?? new Map<string, string>();
    groups.set(group, own);
    const { size } = own;
    const fact = { label: enter(own, name, value), group, value, formerName: enter(all, name, value) };
    return own.size > size ? fact : [];
  });
}
