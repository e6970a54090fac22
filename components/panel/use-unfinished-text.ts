import { hash } from '../../utils/core/hash';
import type { UnfinishedText } from '../ui/unfinished-text';
import type { Editing } from './draft';
import { useStored } from './use-stored';

interface Typed {
  draftId: string;
  /** A digest of the address. A draft has no lasting id before its first edit. */
  page: string;
  /** A digest of the box's label and value. */
  box: string;
  text: string;
}

/** Keeps on disk what is being typed for a draft. `isReady`: the boxes on show are those of this draft. */
export function useUnfinishedText({ draftId, level, isPrivate }: Editing, url: string, isReady = true): UnfinishedText {
  const [typed, setTyped] = useStored<Partial<Typed>>('local', 'unfinished-text', {});
  const page = hash(url);
  const boxOf = (label: string, value: string): string => hash(JSON.stringify([level, label, value]));
  const isHere = isReady && !isPrivate && (typed?.draftId === draftId || typed?.page === page);
  return {
    scope: JSON.stringify([draftId, page, isReady, Boolean(typed)]),
    find: (label, value) => (isHere && typed.box === boxOf(label, value) ? typed.text : undefined),
    keep: (label, value, text) =>
      void (isPrivate || setTyped(() => ({ draftId, page, box: boxOf(label, value), text }))),
    drop: () => setTyped(() => ({})),
  };
}
