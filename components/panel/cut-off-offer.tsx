import type { JSX } from 'preact';
import { counted } from '../../utils/core/words';
import { literal } from '../../utils/model/recipe/template';
import { stepsForAll } from '../../utils/model/run/press';
import { withPage } from '../../utils/ui/builder/levels';
import { withSteps } from '../../utils/ui/builder/steps';
import { Notice } from '../ui/notice';
import type { Editing } from './draft';
import type { PageTools } from './page-tools';

/** Offers to click the controls that stand beside texts which are cut off. */
export function CutOffOffer({ editing, tools }: { editing: Editing; tools: PageTools }): JSX.Element | null {
  const { page, preview, tabLists } = tools;
  if (!preview.cutOff) return null;
  const { count, label, frameId } = preview.cutOff;
  const select = literal(`${tabLists.frames[frameId] ?? ''} ${preview.cutOff.select}`.trim());
  const isExpanded = stepsForAll(page).some(
    (step) => step.select === select || editing.examples?.[step.select ?? ''] === label,
  );
  if (isExpanded) {
    return (
      <Notice tone="good">
        <p class="break">Gleaner clicks every “{label}” as it scrapes, so your rows get the whole texts.</p>
      </Notice>
    );
  }
  const expanded = withSteps(page, [...(page.steps ?? []), { do: 'click', select, all: true }]);
  const expand = (): void =>
    editing.change(({ recipe, examples }) => ({
      recipe: withPage(recipe, editing.level, expanded),
      examples: { ...examples, [select]: label },
    }));
  return (
    <div class="row offer">
      <p class="break grow">
        {counted(count, 'text')} {count === 1 ? 'is' : 'are'} cut off at “{label}”.
      </p>
      <button onClick={expand}>Get whole texts</button>
    </div>
  );
}
