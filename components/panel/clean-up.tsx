import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import { counted } from '../../utils/core/words';
import type { CleanStep } from '../../utils/model/recipe/schema';
import { tryCleanUp, type CleanUpWay, type Trial } from '../../utils/ui/builder/clean-up-trial';
import type { ColumnView } from '../../utils/ui/builder/column-views';
import { changeField, cleanField, retypeField, splitField } from '../../utils/ui/builder/columns';
import { Choice } from '../ui/choice';
import { IconButton } from '../ui/icon';
import { shortened } from './column-samples';
import type { PageTools } from './page-tools';

type Way = CleanUpWay | '';

const WAYS: Record<Way, string> = {
  '': 'Choose…',
  number: 'Keep the number only',
  before: 'Keep the text before…',
  after: 'Keep the text after…',
  split: 'Split in two at…',
  remove: 'Remove a word…',
};

const ASKS: Record<Exclude<CleanUpWay, 'number'>, string> = {
  before: 'Before this word or sign',
  after: 'After this word or sign',
  split: 'At this word, sign or space',
  remove: 'The word to remove',
};

const DONE: Record<CleanStep['do'], string> = {
  before: 'The text before',
  after: 'The text after',
  rest: 'The part after',
  remove: 'Without',
};

const MAX_TEXT_LENGTH = 200;
const MAX_RESULTS = 3;

const inWords = ({ do: action, text }: CleanStep): string =>
  `${DONE[action]} ${text.trim() ? `“${text}”` : 'the space'}`;

/** What the clean-up that is being typed would make of the first values. */
function Results({ trials, isTyped }: { trials: Trial[]; isTyped: boolean }): JSX.Element {
  const changing = trials.filter(({ isChanged }) => isChanged);
  const distinct = new Map([...changing, ...trials].map((trial) => [trial.value, trial]));
  return (
    <div class="stack tight" role="status">
      {[...distinct.values()].slice(0, MAX_RESULTS).map(({ value, results }) => (
        <p class="row" key={value}>
          <span class="clip muted grow">{shortened(value)}</span>→
          {results.map((result, i) => (
            <strong class="clip grow result" key={i}>
              {shortened(result)}
            </strong>
          ))}
        </p>
      ))}
      {isTyped && (
        <p class={changing.length < trials.length ? 'caution' : 'muted'}>
          Works on {changing.length} of the {counted(trials.length, 'value')} here.
          {changing.length < trials.length && ' The others stay as they are.'}
        </p>
      )}
    </div>
  );
}

/** Cuts a column's values down by plain words, in place of a regular expression. */
export function CleanUp({ column, tools }: { column: ColumnView; tools: PageTools }): JSX.Element {
  const { name, field } = column;
  const { editable: page, edit } = tools;
  const [way, setWay] = useState<Way>('');
  const [text, setText] = useState('');
  const steps = field.clean ?? [];
  const textWay = way && way !== 'number' ? way : undefined;
  const isTyped = way === 'number' || Boolean(text);

  function apply(event: Event): void {
    event.preventDefault();
    if (way === 'number') edit(() => retypeField(page, name, 'number'));
    else if (way === 'split') edit(() => splitField(page, name, text));
    else if (way) edit(() => cleanField(page, name, { do: way, text }));
    setWay('');
    setText('');
  }

  function drop(index: number): void {
    const kept = steps.toSpliced(index, 1);
    edit(() => changeField(page, name, { clean: kept.length ? kept : undefined }));
  }

  return (
    <form class="stack" onSubmit={apply}>
      {steps.map((step, i) => (
        <p class="row" key={i}>
          <span class="clip grow">{inWords(step)}</span>
          <IconButton icon="close" label={`Take back: ${inWords(step)}`} onClick={() => drop(i)} />
        </p>
      ))}
      <Choice label="Clean up" value={way} options={Object.entries(WAYS)} onChange={(one) => setWay(one as Way)} />
      {textWay && (
        <label class="field">
          <span class="muted">{ASKS[textWay]}</span>
          <input
            value={text}
            maxLength={MAX_TEXT_LENGTH}
            onInput={({ currentTarget }) => setText(currentTarget.value)}
          />
        </label>
      )}
      {way && <Results trials={tryCleanUp(column, way, text, tools.preview.language)} isTyped={isTyped} />}
      {way && <button disabled={!isTyped}>Apply</button>}
    </form>
  );
}
