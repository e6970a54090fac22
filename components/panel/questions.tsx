import type { JSX } from 'preact';
import { formatCount } from '../../utils/core/words';
import { CHANGES_IN_WORDS, type PressChange } from '../../utils/model/harm/effects';
import type { Finding } from '../../utils/model/messages/pointing';
import { pageAt } from '../../utils/model/recipe/levels';
import { literal } from '../../utils/model/recipe/template';
import { withPage } from '../../utils/ui/builder/levels';
import { forEachControl, withSteps } from '../../utils/ui/builder/steps';
import { Notice } from '../ui/notice';
import type { Editing } from './draft';

const harmInWords = (label: string): string =>
  `${label ? `“${label}”` : 'This button'} looks as if it changes something on the site.`;

interface PressProps {
  label: string;
  onYes: () => void;
  onNo: () => void;
}

const PressAnswers = ({ refusal, onYes, onNo }: Omit<PressProps, 'label'> & { refusal: string }): JSX.Element => (
  <div class="row wrap">
    <button class="primary" onClick={onNo}>
      {refusal}
    </button>
    <button class="danger" onClick={onYes}>
      Yes, press it in every row
    </button>
  </div>
);

/** Asked before a control that looks harmful is pressed for the first time. */
export const PressQuestion = ({ label, onYes, onNo }: PressProps): JSX.Element => (
  <Notice tone="warning">
    <strong class="break">{harmInWords(label)}</strong>
    <p>
      Gleaner would press it now, and in every row on each run. It cannot undo that. Go on only if it just shows more.
    </p>
    <PressAnswers refusal="Do not press it" onYes={onYes} onNo={onNo} />
  </Notice>
);

/** Asked when the trial press of a control has changed something. */
export const ChangeQuestion = ({ label, change, onYes, onNo }: PressProps & { change: PressChange }): JSX.Element => (
  <Notice tone="warning">
    <strong class="break">
      {label ? `“${label}”` : 'This button'} {CHANGES_IN_WORDS[change]}.
    </strong>
    <p>Check that row on the site, since Gleaner cannot undo this. A run would do the same to every row.</p>
    <PressAnswers refusal="Do not press it again" onYes={onYes} onNo={onNo} />
  </Notice>
);

interface EachProps {
  editing: Editing;
  recorded: Finding<'step'>;
  columnNames: string[];
  onClose: () => void;
}

/** Asked about the last recorded click, if it was on one of several like controls. */
export function EachQuestion({
  editing,
  recorded: { step, like },
  columnNames,
  onClose,
}: EachProps): JSX.Element | null {
  const { recipe, level, change } = editing;
  const page = pageAt(recipe, level);
  const steps = page.steps ?? [];
  if (!like || steps.at(-1)?.select !== step.select) return null;
  const takeEach = (): void => {
    const select = literal(like.select);
    const earlier = steps.slice(0, -1);
    const isKnown = earlier.some((one) => one.select === select && (one.all ?? one.each));
    const changed = isKnown ? earlier : [...earlier, forEachControl(page, like, columnNames)];
    change(({ examples }) => ({
      recipe: withPage(recipe, level, withSteps(page, changed)),
      examples: { ...examples, [select]: like.label },
    }));
    onClose();
  };
  const count = formatCount(like.count);
  return (
    <Notice tone={like.needsConfirmation ? 'warning' : 'plain'}>
      <strong>This one, or each?</strong>
      <p class="break">
        {like.kind === 'all'
          ? `There are ${count} like it here. Gleaner can click them all, on later pages too. If each opens a dialog, use “Open each row” instead.`
          : `It is one of ${count} choices. Gleaner can read the page once for each.`}
      </p>
      {like.needsConfirmation && <p class="break">{harmInWords(like.label)} Gleaner cannot undo that.</p>}
      <div class="row wrap">
        <button onClick={onClose}>This one</button>
        <button class={like.needsConfirmation ? 'danger' : 'primary'} onClick={takeEach}>
          {like.needsConfirmation ? 'Yes, click each' : 'Each'}
        </button>
      </div>
    </Notice>
  );
}
