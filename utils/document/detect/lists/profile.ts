import { heldBy, overlap, sampleOf, share } from '../../../core/measures';
import type { ListShape } from '../../../model/reading/detected';
import { drawnChildren } from '../../dom/tree';
import { classesOf } from '../shared/class-names';

/** What an element is made of, whatever it says. */
export interface Profile {
  classes: readonly string[];
  /** The paths of tags below it, such as `/div/h2`. Stored as `ListShape.bones`. */
  tagPaths: Set<string>;
  innerClasses: Set<string>;
}

export type Template = Pick<ListShape, 'tag' | 'classes' | 'bones' | 'innerClasses'>;
export type Profiler = (element: Element) => Profile;

// Records are told apart near their top. Further down is the variety of their content.
const MAX_ELEMENTS = 60;
const SKIPPED = new Set(['script', 'style', 'template', 'noscript', 'br', 'meta', 'link', 'wbr']);

function profileOf(element: Element): Profile {
  const profile: Profile = { classes: classesOf(element), tagPaths: new Set(), innerClasses: new Set() };
  const queue: [Element, string][] = [[element, '']];
  for (const [parent, path] of queue) {
    if (queue.length > MAX_ELEMENTS) break;
    const repeats = new Map<string, number>();
    for (const child of parent.localName === 'svg' ? [] : drawnChildren(parent)) {
      if (SKIPPED.has(child.localName)) continue;
      const tagPath = `${path}/${child.localName}`;
      profile.tagPaths.add(tagPath);
      const classes = classesOf(child);
      for (const name of classes) profile.innerClasses.add(name);
      // A long run of paragraphs or tags must not use up the allowance.
      const look = child.localName + (classes[0] ?? '');
      const count = (repeats.get(look) ?? 0) + 1;
      repeats.set(look, count);
      // Links are left out of the path, since what is linked in one record may be plain text in the next.
      if (count <= 4) queue.push([child, child.localName === 'a' ? path : tagPath]);
    }
  }
  return profile;
}

/** Caches profiles. Valid only while the page cannot change, that is, within one synchronous pass. */
export function cachedProfiler(): Profiler {
  const profiles = new Map<Element, Profile>();
  return (element) => {
    if (!profiles.has(element)) profiles.set(element, profileOf(element));
    return profiles.get(element)!;
  };
}

function setOverlap(a: Set<string>, b: Set<string>): number {
  let shared = 0;
  for (const item of a) if (b.has(item)) shared++;
  return a.size + b.size ? shared / (a.size + b.size - shared) : 1;
}

export function innerLikeness(a: Profile, b: Profile): number {
  const tagFit = setOverlap(a.tagPaths, b.tagPaths);
  return a.innerClasses.size + b.innerClasses.size ? (tagFit + setOverlap(a.innerClasses, b.innerClasses)) / 2 : tagFit;
}

/** Whether two siblings with one tag are the same kind of thing. */
export function areAlike(a: Profile, b: Profile): boolean {
  const inside = innerLikeness(a, b);
  const outside = overlap(a.classes, b.classes);
  if (!a.classes.length && !b.classes.length) return inside >= 0.5;
  if (outside === 0) return a.tagPaths.size >= 2 && inside >= 0.75;
  return inside >= (outside >= 0.5 ? 0.35 : 0.55);
}

export function templateOf(elements: Element[], profiler: Profiler): Template {
  const profiles = sampleOf(elements, 30).map(profiler);
  const common = (part: keyof Profile, least: number): string[] =>
    heldBy(
      profiles.map((profile) => profile[part]),
      least,
    );
  return {
    tag: elements[0]!.localName,
    classes: common('classes', 0.9),
    bones: common('tagPaths', 0.6),
    innerClasses: common('innerClasses', 0.6),
  };
}

export const tagPathFit = (profile: Profile, template: Template): number =>
  template.bones.length
    ? share(template.bones, (tagPath) => profile.tagPaths.has(tagPath))
    : Number(profile.tagPaths.size <= 2);

export const classFit = (profile: Profile, template: Template): number =>
  share(template.innerClasses, (name) => profile.innerClasses.has(name));

/** Whether an element is a record. One that is named like the others may lack more of their parts. */
export function fits(profile: Profile, template: Template): boolean {
  const tagFit = tagPathFit(profile, template);
  const inner = template.innerClasses.length ? classFit(profile, template) : tagFit;
  const inside = (tagFit + inner) / 2;
  if (!template.classes.length) return inside >= (template.innerClasses.length > 2 ? 0.45 : 0.3);
  const named = share(template.classes, (name) => profile.classes.includes(name));
  if (named === 1) return inside >= 0.2 || !template.bones.length;
  return named >= 0.5 ? inside >= 0.5 : template.bones.length >= 2 && inside >= 0.75;
}

// A parent with more kinds of children than this is a layout, and comparing them all would be slow.
const MAX_KINDS = 25;

/** Sorts siblings with one tag into kinds. */
export function kindsOf(siblings: Element[], profiler: Profiler): Element[][] {
  const kinds: Element[][] = [];
  for (const element of siblings) {
    const isLike = (other: Element): boolean => areAlike(profiler(other), profiler(element));
    const kind = kinds.find((members) => isLike(members[0]!) || (members.length > 1 && isLike(members.at(-1)!)));
    if (kind) kind.push(element);
    else if (kinds.length < MAX_KINDS) kinds.push([element]);
  }
  return kinds;
}
