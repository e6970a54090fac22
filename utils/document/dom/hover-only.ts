import { isActionLabel, soleControls } from './controls';
import { pointerRulesFor } from './pointer-rules';

const MAX_LABEL_LENGTH = 24;

/** The labels of the controls that an element consists of. Empty if it has a title or other words. */
function labelsIn(element: Element): string[] {
  const labels = soleControls(element).map((control) => control.textContent.trim());
  if (labels.some((label) => label.length > MAX_LABEL_LENGTH)) return [];
  return element.querySelector('h1, h2, h3, h4, h5, h6') ? [] : labels;
}

export const holdsRowActions = (element: Element): boolean => labelsIn(element).some(isActionLabel);

/** Whether a transparent element is a row's controls, which show under the pointer. A caption that does so is data. */
export function isHoverOnly(element: Element): boolean {
  const labels = labelsIn(element);
  if (!labels.length) return false;
  if (labels.some(isActionLabel)) return true;
  const isBar = labels.length > 1 || element.matches('button') || element.querySelector('button') !== null;
  return isBar && pointerRulesFor(element).some(({ style }) => style.opacity);
}
