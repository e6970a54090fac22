import { overlap } from '../../../core/measures';
import type { PathStep } from '../../../model/reading/detected';
import { drawnChildren, parentOf } from '../../dom/tree';
import { classesOf } from '../shared/class-names';

export function marksOf(element: Element): string[] {
  const id = element.getAttribute('id');
  return id ? [`#${id.replace(/\d+/g, '0')}`, ...classesOf(element)] : [...classesOf(element)];
}

export const childrenTagged = (parent: Element, tag: string): Element[] =>
  drawnChildren(parent).filter((child) => child.localName === tag);

export function* siblingsOf(element: Element | undefined, side: 'previous' | 'next'): Generator<Element> {
  for (let at = element?.[`${side}ElementSibling`]; at; at = at[`${side}ElementSibling`]) yield at;
}

/** The parent as the page is drawn: slotted content is inside its slot. */
export type ParentFinder = (element: Element) => Element | null;

/** The steps from below `top` down to `bottom`. Without a top, from below the body. */
export function stepsTo(bottom: Element, top: Element | null, up: ParentFinder = parentOf): PathStep[] {
  const steps: PathStep[] = [];
  for (let at = bottom, parent = up(at); parent && at !== top; at = parent, parent = up(at)) {
    const index = [...siblingsOf(at, 'previous')].filter(({ localName }) => localName === at.localName).length;
    steps.unshift({ tag: at.localName, marks: marksOf(at), index });
  }
  return steps;
}

export const withoutId = (marks: string[]): string[] => marks.filter((mark) => !mark.startsWith('#'));

/** Every element that a route leads to. Where no class name matches, the names have changed and tags decide. */
export function follow(container: Element, route: PathStep[]): Element[] {
  return route.reduce(
    (parents, step) => {
      const tagged = parents.flatMap((parent) => childrenTagged(parent, step.tag));
      const wanted = withoutId(step.marks);
      const marked = tagged.filter((element) => overlap(classesOf(element), wanted) >= 0.5);
      return marked.length ? marked : tagged;
    },
    [container],
  );
}
