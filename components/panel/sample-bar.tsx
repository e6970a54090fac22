import type { JSX } from 'preact';
import { browser } from 'wxt/browser';
import { pageAt } from '../../utils/model/recipe/levels';
import { withoutFollow } from '../../utils/ui/builder/levels';
import { columnTrialLines, withPickedColumns } from '../../utils/ui/builder/trials';
import { Icon } from '../ui/icon';
import type { Editing, SampleTab } from './draft';
import { PickTrial } from './pick-trial';
import { UndoButton } from './undo-button';

interface SampleProps {
  sample: SampleTab;
  tabId: number;
}

async function leave({ sample, tabId }: SampleProps): Promise<void> {
  await browser.tabs.update(sample.opener, { active: true }).catch(() => {});
  await browser.tabs.remove(tabId);
}

const drop = (props: SampleProps, { change }: Editing): Promise<void> =>
  leave(props).then(() => change(({ recipe }) => ({ recipe: withoutFollow(recipe, props.sample.page) })));

/** On a followed page: where it was reached from. */
export function SampleBar({ editing, ...props }: SampleProps & { editing: Editing }): JSX.Element {
  const { field, page, second } = props.sample;
  const spec = pageAt(editing.recipe, editing.level);
  // A list shows its picks on its other rows, and a trial does no steps.
  const picked = spec.rows || spec.steps ? undefined : withPickedColumns(spec);
  const isFirstEdit = !editing.history.at(-1)?.recipe.pages.some(({ name }) => name === page);
  return (
    <div class="offer stack">
      <p class="break">
        This is one of the pages that <strong>{field}</strong> leads to. The ticked columns are read from each of them.
      </p>
      {picked && second && (
        <div>
          <strong>On another of them</strong>
          <PickTrial page={picked} {...second} linesOf={(trial) => columnTrialLines(trial, picked)} />
        </div>
      )}
      {!spec.rows && !(picked && second) && withPickedColumns(spec) && (
        <p class="muted">
          Not tried on a second page, since {second ? 'steps have to be done first' : 'the list links to no other'}.
        </p>
      )}
      <div class="row">
        <button class="quiet slim danger" onClick={() => void drop(props, editing)}>
          Do not read these pages
        </button>
        <span class="grow" />
        {!isFirstEdit && <UndoButton editing={editing} />}
      </div>
    </div>
  );
}

interface BackProps extends SampleProps {
  editing: Editing;
  /** The page has been read, and gave no column. */
  isBlank: boolean;
}

/** Stands in place of Scrape, which is done from the list. Pages with nothing to read are not left in the recipe. */
export function BackToList({ editing, isBlank, ...props }: BackProps): JSX.Element {
  const { name: _, ...settings } = pageAt(editing.recipe, editing.level);
  const isUseless = isBlank && !Object.keys(settings).length;
  return (
    <>
      {isUseless && <p class="muted centred">Without a column, these pages are not read.</p>}
      <button class="primary large" onClick={() => void (isUseless ? drop(props, editing) : leave(props))}>
        <Icon name="left" /> Back to the list
      </button>
    </>
  );
}
