import { freeName } from '../../core/words';
import type { Finding, LikeControls } from '../../model/messages/pointing';
import { inputNameOf } from '../../model/recipe/inputs';
import type { PageSpec, Recipe, Step } from '../../model/recipe/schema';
import { secretInputs, stepInputs } from '../../model/recipe/starts';
import { fillIn, literal, namesIn } from '../../model/recipe/template';
import { eachColumns } from '../../model/run/press';
import { freeInputName } from '../inputs/slots';
import { withPage } from './levels';
import { pageAt } from '../../model/recipe/levels';

const SECRET_FIELD = /passw|passcode|secret|token|api.?key|card.?num|(?:^|[^a-z])(?:pwd|t?otp|cvv|cvc)(?:$|[^a-z])/i;
const RANGE = /^-?\d+\.\./;

export function withSteps({ steps: _, ...page }: PageSpec, steps: Step[]): PageSpec {
  return steps.length ? { ...page, steps } : page;
}

/** The recipe with an input for each placeholder that it has, and no other. */
export function withUsedInputs({ inputs = {}, ...recipe }: Recipe): Recipe {
  const inStart = recipe.start.flatMap(namesIn).filter((name) => !RANGE.test(name));
  const inSteps = [...recipe.pages, recipe.login ?? {}]
    .flatMap(stepInputs)
    .filter((name) => Object.hasOwn(inputs, inputNameOf({ inputs }, name)));
  const used = [...new Set([...inStart, ...inSteps].map((name) => inputNameOf({ inputs }, name)))];
  return used.length
    ? { ...recipe, inputs: Object.fromEntries(used.map((name) => [name, inputs[name] ?? []])) }
    : recipe;
}

/** The name of the input that stands for what was typed, if that is a secret by its field's type or name. */
export function secretNameOf({ step, isSecret, name }: Finding<'step'>): string | undefined {
  return isSecret || (step.do === 'type' && SECRET_FIELD.test(name ?? '')) ? name || 'password' : undefined;
}

/** Adds a step that the user did. The keystrokes in one field make one step. */
export function withRecorded(recipe: Recipe, level: number, step: Step, secretName?: string): Recipe {
  const page = pageAt(recipe, level);
  const steps = page.steps ?? [];
  const last = steps.at(-1);
  const continuesLastStep = last?.do === step.do && last.select === step.select && step.text !== undefined;
  // A password field becomes a text field when the user has the page show it.
  const isSecretAlready = namesIn(last?.text ?? '').some((name) => secretInputs(recipe).includes(name));
  if (continuesLastStep && isSecretAlready) return recipe;
  const name = secretName && freeInputName(recipe, secretName);
  const inputs = name ? { inputs: { ...recipe.inputs, [name]: { secret: true as const } } } : {};
  const added = [...(continuesLastStep ? steps.slice(0, -1) : steps), name ? { ...step, text: `{${name}}` } : step];
  return withPage({ ...recipe, ...inputs }, level, withSteps(page, added));
}

/** Takes back the last steps, as far as they are clicks on these. */
export function withoutClicks(recipe: Recipe, level: number, selectors: string[] = []): Recipe {
  const page = pageAt(recipe, level);
  const steps = page.steps ?? [];
  const kept = steps.findLastIndex((step) => step.do !== 'click' || !selectors.includes(step.select ?? '')) + 1;
  return kept === steps.length ? recipe : withPage(recipe, level, withSteps(page, steps.slice(0, kept)));
}

/** Turns a step's text into an input, so that the page is read once for each of several values. */
export function withStepInput(recipe: Recipe, level: number, index: number): Recipe {
  const page = pageAt(recipe, level);
  const steps = page.steps ?? [];
  const step = steps[index];
  if (!step) return recipe;
  const name = freeInputName(recipe, step.do === 'choose' ? 'option' : 'words');
  const inputs = { ...recipe.inputs, [name]: [fillIn(step.text ?? '', {})] };
  return withPage({ ...recipe, inputs }, level, withSteps(page, steps.with(index, { ...step, text: `{${name}}` })));
}

/** A name for the column of an `each` step. `taken` are the names of the detected columns. */
function optionColumn(page: PageSpec, taken: string[]): string {
  const names = [...taken, ...Object.keys(page.fields ?? {}), ...eachColumns(page)];
  return freeName('option', (name) => names.includes(name));
}

/** A step that chose one option, made to read the page for each. */
export const forEachOption = (page: PageSpec, { text: _, ...step }: Step, taken: string[]): Step => ({
  ...step,
  each: optionColumn(page, taken),
});

/** The step that clicks each of several like controls. Call it for harmful ones only once the user has agreed. */
export function forEachControl(page: PageSpec, like: LikeControls, taken: string[]): Step {
  const step: Step = { do: 'click', select: literal(like.select), ...(like.needsConfirmation && { confirmed: true }) };
  return like.kind === 'all' ? { ...step, all: true } : forEachOption(page, step, taken);
}
