const COLOURS = { record: '#15803d', control: '#d97706', hover: '#2563eb' };
// Outlines are only a visual aid, and nobody looks through more elements than this.
const MAX_OUTLINED = 1500;

export type OutlineKind = keyof typeof COLOURS;

const drawn = new Map<OutlineKind, Animation[]>();

/**
 * Outlines elements, in place of those outlined as this kind before. An animation that holds its last frame
 * changes no markup, follows every scroll, and reaches into shadow roots.
 */
export function outline(kind: OutlineKind, elements: Element[]): void {
  for (const animation of drawn.get(kind) ?? []) animation.cancel();
  const colour = COLOURS[kind];
  const look = { outline: `2px solid ${colour}`, outlineOffset: '-2px', boxShadow: `inset 0 0 0 100vmax ${colour}14` };
  drawn.set(
    kind,
    elements.slice(0, MAX_OUTLINED).map((element) => element.animate([look, look], { duration: 1, fill: 'forwards' })),
  );
}

export function clearOutlines(): void {
  for (const kind of drawn.keys()) outline(kind, []);
}
