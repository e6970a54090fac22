import type { RecordElements } from '../../document/dom/tree';
import { controlOf, plainSpotIn } from '../../document/extract/press-targets';
import { innermostTarget } from '../input/press';

/** Where a press lands on the element of a `press` field. A row or a cell is pressed on its own words. */
export function spotToPress(target: Element, record: RecordElements): Element {
  if (record.includes(target)) return plainSpotIn([target]);
  if (target.querySelectorAll('a, button').length === 1) return controlOf(target);
  return target.matches('td, [role=cell], [role=gridcell]') ? plainSpotIn([target]) : innermostTarget(target);
}
