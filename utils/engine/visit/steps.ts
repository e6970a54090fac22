import { sleep } from '../../core/async';
import type { DocumentInfo } from '../../model/reading/reading';
import type { StepOrder } from '../../model/messages/page-calls';
import type { Step } from '../../model/recipe/schema';
import { namedSites } from '../../model/recipe/starts';
import { fillIn, namesIn } from '../../model/recipe/template';
import { statusError, VisitError, wallError } from '../../model/run/errors';
import type { Task } from '../../model/run/types';
import { enterFrames } from '../browser/frames';
import { Navigated, TOP_FRAME, type Tab } from '../browser/tab';
import type { VisitHost } from './host';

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
  throw new VisitError('the page keeps loading itself again', { retry: true });
}

/** `before` is the selector of the step before, whose frame has the keyboard. */
async function sendStep(
  tab: Tab,
  step: StepOrder,
  before: string | undefined,
  signal: AbortSignal,
): Promise<string | null> {
  const select = step.select ?? (step.do === 'press' ? before : undefined);
  const place = select ? await enterFrames(tab, select, signal) : undefined;
  const frameId = place?.frameId ?? TOP_FRAME;
  const fault = await tab.call(frameId, 'step', { ...step, select: step.select && place?.rest }, signal);
  if (frameId !== TOP_FRAME) {
    await tab.call(frameId, 'calm', null, signal).catch((error: unknown) => {
      if (!(error instanceof Navigated)) throw error;
    });
  }
  return fault;
}

/** Does the steps in order, and gives the document that they end on. `site` is that of the task's start address. */
export async function runSteps(
  tab: Tab,
  steps: Step[],
  { inputs, site }: Pick<Task, 'inputs' | 'site'>,
  { signal, options, recipe, secrets }: Pick<VisitHost, 'signal' | 'options' | 'recipe' | 'secrets'>,
): Promise<DocumentInfo> {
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
    const fault = await acrossNavigations(tab, signal, () => sendStep(tab, concrete, before, signal));
    before = concrete.select ?? before;
    if (fault) {
      const wall = await tab.call(TOP_FRAME, 'wall', null, signal);
      // Steps that fill in a sign-in form fail for reasons of their own.
      if (wall && !hasSecret && !steps.some(({ select }) => /pass/i.test(select ?? '')))
        throw wallError(wall, shown.url);
      const what = [step.do, step.select && JSON.stringify(step.select)].filter(Boolean).join(' ');
      throw new VisitError(`step ${index + 1} (${what}) failed on ${shown.url}: ${fault}`, { loaded: true });
    }
    shown = await calm();
  }
  if (shown.status >= 400 && shown.status !== 403) throw statusError(shown.status, shown.url);
  return shown;
}
