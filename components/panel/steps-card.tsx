import type { JSX } from 'preact';
import type { Step } from '../../utils/model/recipe/schema';
import { fillIn, namesIn } from '../../utils/model/recipe/template';
import { withPage } from '../../utils/ui/builder/levels';
import { forEachOption, withStepInput, withSteps } from '../../utils/ui/builder/steps';
import { Icon, IconButton } from '../ui/icon';
import { TextField } from '../ui/text-field';
import type { Editing } from './draft';
import { pageAt } from '../../utils/model/recipe/levels';

function inWords({ do: action, text = '', key, select, all, each }: Step, examples: Editing['examples']): string {
  const words = `“${fillIn(text, {})}”`;
  const target = /(?:normalize-space\(\)=|label=|value=|^#)["']?([^"'\]]+)/.exec(select ?? '')?.[1];
  const label = examples?.[select ?? ''] ?? target;
  if (all) return label ? `Click every “${label}”` : 'Click each one like it';
  if (each && action === 'choose') return 'Choose each option';
  if (each) return label ? `Click each choice, like “${label}”` : 'Click each choice';
  const named = {
    type: `Type ${words}`,
    choose: `Choose ${words}`,
    press: `Press ${key ?? text}`,
    scroll: 'Scroll',
    wait: 'Wait',
  };
  return action === 'click' || action === 'hover'
    ? `${action === 'click' ? 'Click' : 'Hover over'} ${label ? `“${label}”` : 'a button or link'}`
    : named[action];
}

interface StepsProps {
  editing: Editing;
  /** The names that the column of a step's options must not take. */
  columnNames: string[];
  isRecording: boolean;
  onRecord: () => void;
}

/** What is done on the page before it is read. */
export function StepsCard({ editing, columnNames, isRecording, onRecord }: StepsProps): JSX.Element {
  const { recipe, level, examples, change } = editing;
  const page = pageAt(recipe, level);
  const steps = page.steps ?? [];
  const setSteps = (next: Step[]): void => change(() => ({ recipe: withPage(recipe, level, withSteps(page, next)) }));
  return (
    <details class="card" open={steps.length > 0 || isRecording || undefined}>
      <summary>Search or click first{steps.length > 0 && ` (${steps.length})`}</summary>
      <div class="stack">
        {!steps.length && <p class="muted">Search, filter or close a banner once, and Gleaner does it on every run.</p>}
        <ol class="bare-list stack">
          {steps.map((step, i) => (
            <li class="stack column" key={i}>
              <div class="row">
                <span class="clip grow" title={step.select}>
                  {i + 1}. {inWords(step, examples)}
                </span>
                {step.text !== undefined && !namesIn(step.text).length && (
                  <button
                    class="quiet"
                    title="Do the steps once for each of several values"
                    onClick={() => change(() => ({ recipe: withStepInput(recipe, level, i) }))}
                  >
                    Several words…
                  </button>
                )}
                {step.do === 'click' && !step.all && !step.each && (
                  <label class="row muted">
                    <input
                      type="checkbox"
                      checked={step.optional}
                      onChange={() => setSteps(steps.with(i, { ...step, optional: !step.optional || undefined }))}
                    />
                    if it is there
                  </label>
                )}
                <IconButton
                  icon="close"
                  label={`Remove step ${i + 1}`}
                  onClick={() => setSteps(steps.toSpliced(i, 1))}
                />
              </div>
              {step.do === 'choose' && !step.each && (
                <button
                  class="quiet follow"
                  title="Read the page once for each option"
                  onClick={() => setSteps(steps.with(i, forEachOption(page, step, columnNames)))}
                >
                  Each option
                </button>
              )}
              {step.each && (
                <TextField
                  label={`Column for the choice in step ${i + 1}`}
                  value={step.each}
                  onCommit={(name) => setSteps(steps.with(i, { ...step, each: name.trim() || step.each }))}
                />
              )}
            </li>
          ))}
        </ol>
        {!isRecording && (
          <button onClick={onRecord}>
            <Icon name="record" /> Record steps
          </button>
        )}
      </div>
    </details>
  );
}
