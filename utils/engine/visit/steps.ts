import { sleep } from '../../core/async';
import type { DocumentInfo } from '../../model/reading/reading';
import type { StepOrder } from '../../model/messages/page-calls';
import type { StepResult } from '../../model/messages/press-calls';
import { inputNameOf, isDateWindows } from '../../model/recipe/inputs';
import type { PageSpec, Step } from '../../model/recipe/schema';
import { namedSites } from '../../model/recipe/starts';
import { fillIn, namesIn } from '../../model/recipe/template';
import { statusError, VisitError, wallError } from '../../model/run/errors';
import type { Task } from '../../model/run/types';
import { enterFrames } from '../browser/frames';
import { Navigated, TOP_FRAME, type Tab } from '../browser/tab';
import { requestError } from './failures';
import type { VisitHost } from './host';
import { optionsFound, type OptionsFound } from './press-tasks';
import { hasCommandLine } from '../../model/messages/command-line';
import { haltIfRefused } from './refused-presses';

const MAX_NAVIGATIONS = 20;

/** Makes a call again for as long as its document is replaced under it, as by a redirect. */
export async function acrossNavigations<T>(tab: Tab, signal: AbortSignal, call: () => Promise<T>): Promise<T> {
  for (let count = 0; count < MAX_NAVIGATIONS; count++) {
    try {
      return await call();
    } catch (error) {
      if (!(error instanceof Navigated)) throw error;
      await tab.document(signal);
    }
  }
  throw new VisitError({ code: 'reloads' }, { retry: true });
}

/** Where a page stands in its tab. `isInPlace`: it is the part of a list's page that a press on a row brought up. */
export interface PagePlace {
  frameId: number;
  isInPlace: boolean;
}

const frameOf = (select = ''): string => select.slice(0, Math.max(0, select.lastIndexOf('>>>')));

function asDone(error: unknown): StepResult {
  if (error instanceof Navigated) return {};
  throw error;
}

/** `before` is the selector of the step before, whose frame has the keyboard. */
async function sendStep(
  tab: Tab,
  step: StepOrder,
  before: string | undefined,
  home: number,
  signal: AbortSignal,
): Promise<StepResult> {
  const select = step.select ?? (step.do === 'press' ? before : undefined);
  const place = select ? await enterFrames(tab, select, signal, home) : undefined;
  const frameId = place?.frameId ?? home;
  let result: StepResult;
  do result = await tab.call(frameId, 'step', { ...step, select: step.select && place?.rest }, signal);
  while (result.goesOn);
  // A call of its own, since a step that is cut off by the navigation that it began would be sent again.
  if (step.do === 'click' && hasCommandLine()) await tab.call(frameId, 'insist', null, signal).catch(asDone);
  if (frameId !== TOP_FRAME) await tab.call(frameId, 'calm', null, signal).catch(asDone);
  return result;
}

/** Does the steps in order, and gives the document that they end on. `site` is that of the task's start address. */
export async function runSteps(
  tab: Tab,
  steps: Step[],
  { inputs, site, choices }: Pick<Task, 'inputs' | 'site' | 'choices'>,
  { signal, options, recipe, secrets }: Pick<VisitHost, 'signal' | 'options' | 'recipe' | 'secrets'>,
  { frameId = TOP_FRAME, isInPlace }: Partial<PagePlace> = {},
): Promise<DocumentInfo | OptionsFound> {
  const calm = (): Promise<DocumentInfo> =>
    acrossNavigations(tab, signal, () => tab.call(TOP_FRAME, 'calm', null, signal));
  const filled = (text?: string): string | undefined => text && fillIn(text, { ...inputs, ...secrets.values });
  let shown = await calm();
  let before: string | undefined;
  for (const [index, step] of steps.entries()) {
    if (shown.status >= 400) break;
    if (options.slowMoMs) await sleep(options.slowMoMs, signal);
    const hasSecret = namesIn(step.text ?? '').some((name) => Object.hasOwn(secrets.values, name));
    const onlyOn = hasSecret ? [site, ...namedSites(recipe)] : undefined;
    const concrete = { ...step, select: filled(step.select), text: filled(step.text), onlyOn };
    const choice = choices?.find(({ column }) => column === step.each);
    const isDate = namesIn(step.text ?? '').some((name) => isDateWindows(recipe.inputs?.[inputNameOf(recipe, name)]));
    const next = steps[index + 1];
    const isNextHere = !next?.optional && frameOf(next?.select ?? step.select) === frameOf(step.select);
    const order = {
      ...concrete,
      choice,
      isInPlace,
      isDate,
      nextAction: isNextHere ? next?.do : undefined,
      pauseMs: options.delayMs,
    };
    const send = (): Promise<StepResult> => sendStep(tab, order, before, frameId, signal);
    // Taking an option may load another page, where it must not be taken again.
    const {
      fault,
      failure,
      options: texts,
      ...refusal
    } = await (choice ? send().catch(asDone) : acrossNavigations(tab, signal, send));
    haltIfRefused(refusal, shown.url);
    if (failure) throw requestError(failure);
    if (texts && step.each) return optionsFound(step.each, texts);
    before = concrete.select ?? before;
    if (fault) {
      const wall = await tab.call(TOP_FRAME, 'wall', null, signal);
      // Steps that fill in a sign-in form fail for reasons of their own.
      if (wall && !hasSecret && !steps.some(({ select }) => /pass/i.test(select ?? '')))
        throw wallError(wall, shown.url);
      const where = { step: index + 1, action: step.do, select: step.select, url: shown.url };
      throw new VisitError({ code: 'step-failed', ...where, cause: fault }, { loaded: true });
    }
    shown = await calm();
  }
  if (shown.status >= 400 && shown.status !== 403) throw statusError(shown.status, shown.url);
  return shown;
}

/** The page with the inputs in its steps' selectors filled in, for the steps that its reader repeats. */
export function withInputs(page: PageSpec, inputs: Task['inputs']): PageSpec {
  const steps = page.steps?.map((step) =>
    step.all && step.select ? { ...step, select: fillIn(step.select, inputs) } : step,
  );
  return steps ? { ...page, steps } : page;
}
