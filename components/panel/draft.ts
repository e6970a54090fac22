import { siteOf } from '../../utils/core/urls';
import { levelNamed } from '../../utils/model/recipe/levels';
import { DEFAULT_OPTIONS, type RunOptions } from '../../utils/model/recipe/options';
import type { Recipe } from '../../utils/model/recipe/schema';
import { recipeForAddress } from '../../utils/model/recipe/starts';
import { literal } from '../../utils/model/recipe/template';
import type { OpenRow } from '../../utils/ui/builder/opening';
import { withUsedInputs } from '../../utils/ui/builder/steps';
import type { Update } from './use-stored';

/** A recipe that is being edited. */
export interface Draft {
  recipe: Recipe;
  options: RunOptions;
  /** It starts at whatever page the tab shows, not at addresses of its own. */
  startsHere: boolean;
  savedId?: number;
  /** What was seen when something was pointed at: a value by its `exampleKey`, a control's words by its selector. */
  examples?: Record<string, string>;
}

/** A tab that was opened to pick the fields of a followed page. */
export interface SampleTab {
  site: string;
  page: string;
  /** The tab that it was opened from, and the column that led here. */
  opener: number;
  field: string;
}

export interface BuilderState {
  /** By site. */
  drafts: Record<string, Draft>;
  samples: Record<number, SampleTab>;
  openRow?: OpenRow;
}

export interface Editing extends Draft {
  /** The index of the recipe's page that the tab stands for. */
  level: number;
  sample?: SampleTab;
  site: string;
  isEdited: boolean;
  change(change: (draft: Draft) => Partial<Draft>): void;
  reset(): void;
}

/** The draft that belongs to a tab, and the ways to change it. */
export function editingIn(state: BuilderState, update: Update<BuilderState>, tabId: number, url: string): Editing {
  const opened = state.samples[tabId];
  const openerDraft = opened && state.drafts[opened.site];
  const openedAt = opened && openerDraft ? levelNamed(openerDraft.recipe, opened.page) : -1;
  const sample = openedAt > 0 ? opened : undefined;
  const site = sample?.site ?? siteOf(url);

  function draftIn({ drafts }: BuilderState): Draft {
    const draft = drafts[site] ?? { recipe: recipeForAddress(url), options: DEFAULT_OPTIONS, startsHere: true };
    return draft.startsHere && !sample ? { ...draft, recipe: { ...draft.recipe, start: [literal(url)] } } : draft;
  }

  return {
    ...draftIn(state),
    level: Math.max(0, openedAt),
    sample,
    site,
    isEdited: site in state.drafts,
    change: (change) =>
      update((current) => {
        const draft = { ...draftIn(current), ...change(draftIn(current)) };
        return {
          ...current,
          drafts: { ...current.drafts, [site]: { ...draft, recipe: withUsedInputs(draft.recipe) } },
        };
      }),
    reset: () => update(({ drafts: { [site]: _dropped, ...drafts }, samples }) => ({ drafts, samples })),
  };
}
