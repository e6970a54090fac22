import { overlap } from '../../../core/measures';
import { hidesItself, type RecordElements } from '../../dom/tree';
import { classesOf } from '../shared/class-names';
import { areAlike, type Profiler } from './profile';

/** The records nested in a record, at any depth: named like it, and opening as it does. */
export function repliesIn(head: Element, profiler: Profiler): Element[] {
  const opening = head.firstElementChild;
  const names = classesOf(head);
  if (!opening || !names.length) return [];
  return [...head.getElementsByTagName(head.localName)].filter((element) => {
    const start = element.firstElementChild;
    if (start?.localName !== opening.localName) return false;
    return (
      overlap(classesOf(element), names) >= 0.4 && !hidesItself(element) && areAlike(profiler(start), profiler(opening))
    );
  });
}

/** A thread in reading order, each message without its replies. */
export function unthreaded(heads: Element[], profiler: Profiler): RecordElements[] {
  const messages = heads.flatMap((head) => [head, ...repliesIn(head, profiler)]);
  return messages.flatMap((message, i) => {
    const parts = [...message.children];
    const end = parts.findIndex((part) => part.contains(messages[i + 1] ?? null));
    const [first, ...rest] = end < 0 ? parts : parts.slice(0, end);
    return first ? [[first, ...rest.filter((part) => part.hasChildNodes())] as RecordElements] : [];
  });
}
