/** An element with `display: contents` has no box of its own. */
export function topOf(element: Element): number {
  const box = element.getBoundingClientRect();
  return box.height || !element.firstElementChild ? box.top : topOf(element.firstElementChild);
}

/** Masonry layouts are placed by script too, but in several columns, and their DOM order is the true one. */
function isPlacedByScript(record: Element): boolean {
  const placed = [record, record.parentElement].find((one) => one && getComputedStyle(one).position === 'absolute');
  const next = placed?.nextElementSibling;
  return Boolean(
    placed && next && Math.abs(next.getBoundingClientRect().left - placed.getBoundingClientRect().left) < 2,
  );
}

/** Whether the order on screen may differ from that in the markup. Chats are often stacked from the bottom up. */
export function isDrawnOutOfOrder(record: Element): boolean {
  const parent = record.parentElement;
  return isPlacedByScript(record) || Boolean(parent && getComputedStyle(parent).flexDirection === 'column-reverse');
}
