import { classesOf } from './class-names';

const includesAll = (names: readonly string[], some: readonly string[]): boolean =>
  some.every((name) => names.includes(name));

/**
 * Whether an element has a neighbour of another kind that bears all these class names. It may be hidden, of another tag
 * or in a further state: `count approved` beside `count pending none` shows that `count pending` is another field.
 */
export function standsBeside(element: Element, names: readonly string[]): boolean {
  const own = classesOf(element);
  if (includesAll(own, names) || includesAll(names, own)) return false;
  const neighbours = [element.previousElementSibling, element.nextElementSibling];
  return neighbours.some((neighbour) => neighbour && includesAll(classesOf(neighbour), names));
}
