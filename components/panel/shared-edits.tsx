import type { JSX } from 'preact';
import { otherHomeOf } from '../../utils/ui/builder/draft-choice';
import type { Editing } from './draft';

/** Says whose edits these are, where a list has taken them over from one with the same columns. */
export function SharedEdits({ editing, url }: { editing: Editing; url: string }): JSX.Element | null {
  const home = otherHomeOf(editing, url);
  if (!home) return null;
  return (
    <section class="offer row" aria-label="Shared edits">
      <p class="grow break" title={home.url}>
        This list shares the edits of <strong dir="auto">{home.name}</strong>.
      </p>
      <button class="slim" onClick={editing.startFresh}>
        Start fresh here
      </button>
    </section>
  );
}
