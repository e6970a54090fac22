import { randomId } from '../../utils/core/hash';
import { levelNamed } from '../../utils/model/recipe/levels';
import { PRIVATE_STORE } from '../../utils/model/run/cookie-store';
import {
  changed,
  freshDraft,
  freshEdits,
  isEdited,
  onPage,
  undone,
  withDraft,
  withEdits,
  withHome,
  withOwnDraft,
  type Draft,
  type Edits,
  type Facts,
  type PageHead,
} from '../../utils/ui/builder/drafts';
import type { OpenRow } from '../../utils/ui/builder/opening';
import type { Update } from './use-stored';

/** A tab that was opened to pick the fields of a followed page. */
export interface SampleTab {
  draftId: string;
  page: string;
  /** The tab that it was opened from, and the column that led here. */
  opener: number;
  field: string;
  /** Another page that the column leads to, on which picks are tried, and the list that links to it. */
  second?: { url: string; from: string; cookieStore?: string };
}

export interface BuilderState {
  /** By id. A draft is kept from its first edit on. */
  drafts: Record<string, Draft>;
  /** By tab: the draft for the page that it shows, or showed last. */
  chosen: Record<number, { url: string; draftId: string }>;
  samples: Record<number, SampleTab>;
  openRow?: OpenRow;
  /** The drafts of the browser's last session have been taken in. */
  isRestored?: boolean;
}

export interface Editing extends Draft {
  draftId: string;
  /** The index of the recipe's page that the tab stands for. */
  level: number;
  sample?: SampleTab;
  isEdited: boolean;
  /** Changes that follow each other with the same `typingIn` are one step of Undo. */
  change(change: (draft: Draft) => Partial<Edits>, typingIn?: string): void;
  /** Takes a whole other recipe. */
  replace(edits: Edits): void;
  /** Keeps something about the draft that is no edit. */
  note(facts: Partial<Facts>): void;
  undo(): void;
  reset(): void;
  /** Leaves the edits to the list that they were made for. */
  startFresh(): void;
}

/** The tab's place in a draft, if it was opened for a followed page that the draft still has. */
export function sampleIn({ samples, drafts }: BuilderState, tabId: number): SampleTab | undefined {
  const sample = samples[tabId];
  const draft = sample && drafts[sample.draftId];
  return draft && levelNamed(draft.recipe, sample.page) > 0 ? sample : undefined;
}

/** The draft that belongs to a tab, and the ways to change it. */
export function editingIn(state: BuilderState, update: Update<BuilderState>, tabId: number, page: PageHead): Editing {
  const sample = sampleIn(state, tabId);
  const draftId = sample?.draftId ?? state.chosen[tabId]?.draftId ?? '';

  function draftIn({ drafts }: BuilderState): Draft {
    const known = drafts[draftId] ?? freshDraft(page.url);
    const draft = page.cookieStore === PRIVATE_STORE ? { ...known, isPrivate: true } : known;
    return sample ? draft : onPage(draft, page);
  }

  const apply = (change: (draft: Draft) => Draft): void =>
    update((current) => ({ ...current, drafts: withDraft(current.drafts, draftId, change(draftIn(current))) }));
  function startFresh(): void {
    const ownId = randomId();
    update((current) => ({
      ...current,
      drafts: withOwnDraft(current.drafts, draftId, ownId, page),
      chosen: { ...current.chosen, [tabId]: { url: page.url, draftId: ownId } },
    }));
  }

  const draft = draftIn(state);
  return {
    ...draft,
    draftId,
    level: sample ? levelNamed(draft.recipe, sample.page) : 0,
    sample,
    isEdited: isEdited(draft),
    change: (change, typingIn) =>
      apply((current) => changed(sample ? current : withHome(current, page), change(current), typingIn)),
    replace: (edits) => apply((current) => withEdits(current, edits)),
    note: (facts) => apply((current) => ({ ...current, ...facts })),
    undo: () => apply(undone),
    reset: () => apply((current) => withEdits(current, freshEdits(page.url))),
    startFresh,
  };
}
