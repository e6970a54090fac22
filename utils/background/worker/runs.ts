import { browser } from 'wxt/browser';
import { oneAtATime } from '../../core/async';
import { InputError } from '../../core/errors';
import { prepareDeletion } from '../../data/delivery/kept-runs';
import { isKeyEdited } from '../../data/delivery/edited-key';
import { knownKeysFor } from '../../data/delivery/ledger';
import { scheduleOfRun } from '../../data/delivery/scheduled-runs';
import { upgradeSchedules } from '../../data/delivery/settle';
import { checkMerge, withMerge } from '../../data/collections/merge-run';
import { runMatcher } from '../../data/report/run-search';
import { hasEnded } from '../../data/report/verdict';
import { db } from '../../data/store/db';
import { RunWriter } from '../../data/store/run-writer';
import { createRun, deleteRun, loadRun, requeue } from '../../data/store/runs';
import { removeFromHistory } from '../../engine/browser/history';
import { withCredentials } from '../../engine/browser/http-auth';
import { keptAwake, whileDriving } from '../../engine/browser/readiness';
import { removeLeftoverRules } from '../../engine/browser/request-rules';
import { closeLeftoverTabs } from '../../engine/browser/own-tabs';
import { isDriven } from '../../engine/browser/tab-events';
import { remoteVisitor } from '../../engine/cluster/remote-visit';
import { preflight } from '../../engine/crawl/preflight';
import { asStarted, asStopped, stopFor, withoutSecrets } from '../../engine/crawl/run-states';
import { Runner } from '../../engine/crawl/runner';
import { DriftGuard } from '../../engine/drift/guard';
import { localVisitor } from '../../engine/kinds/visit';
import { Secrets } from '../../engine/policy/secrets';
import type { Session } from '../../engine/visit/run-context';
import { hasCommandLine } from '../../model/messages/command-line';
import type { RequestOf } from '../../model/messages/requests';
import { splitCredentials } from '../../model/recipe/credentials';
import { recipeIdentity } from '../../model/recipe/identity';
import type { RunOptions } from '../../model/recipe/options';
import type { Recipe } from '../../model/recipe/schema';
import { secretInputs } from '../../model/recipe/starts';
import { cookieStoreOf } from '../../model/run/cookie-store';
import { Halt } from '../../model/run/errors';
import { inWords } from '../../model/run/message';
import type { Run, Stop } from '../../model/run/types';
import { resumedTab } from './resumed-tab';
import { forgetSession, keepSession, sessionOf } from './sessions';

/** Wakes a worker that the browser has stopped in the middle of a run, and looks whether the network is back. */
export const WATCHDOG = 'watchdog';

type RunListener = (run: Run, recipe: Recipe) => void | Promise<void>;

const running = new Map<number, { runner: Runner; done: Promise<void> }>();
/** Runs whose stop could not be stored, as on a full disk. */
const unstored = new Map<number, Run>();
const listeners: RunListener[] = [];
// Two clicks on Resume must not make two runners.
const serially = oneAtATime();
let recovery: Promise<void> | undefined;

/** Hears of each run as it starts and as it stops. */
export const onRunChange = (listener: RunListener): void => void listeners.push(listener);

async function publish(run: Run, recipe: Recipe): Promise<void> {
  await db.runs.put(run).then(
    () => unstored.delete(run.id),
    (error: unknown) => {
      if (!run.stop) throw error;
      unstored.set(run.id, run);
    },
  );
  if (hasEnded(run)) await forgetSession(run.id);
  for (const listener of listeners) void listener(run, recipe);
}

/** The stop is stored after the merge, so a run whose merge is cut short is resumed like any other, and merged then. */
const publishStop = async (run: Run, recipe: Recipe): Promise<void> =>
  publish(run.options.into ? await keptAwake(() => withMerge(run, recipe)) : run, recipe);

async function launch(stored: Run, recipe: Recipe, session: Session): Promise<void> {
  const run = asStarted(stored, recipe);
  const missing = secretInputs(recipe).filter((name) => session.secrets?.[name] === undefined);
  if (missing.length && !session.remote)
    return publish(
      await asStopped(run, recipe, { reason: 'secret', detail: { code: 'secrets', names: missing } }),
      recipe,
    );
  const guard = await DriftGuard.load(run, recipe);
  run.levels = guard.levelsWithFormerColumns();
  const known = await knownKeysFor(run);
  if (await isKeyEdited(run, recipe)) run.isKeyEdited = true;
  const visitor = session.remote ? await remoteVisitor(run, recipe, known) : localVisitor(recipe, run.options);
  await keepSession(run.id, { ...session, isJustGiven: undefined });
  await browser.alarms.create(WATCHDOG, { periodInMinutes: 0.5 });
  await publish(run, recipe);
  const secrets = new Secrets(session.secrets);
  const writer = new RunWriter(run, recipe, (value) => secrets.mask(value));
  const vet: typeof guard.vet = (task, batch) => guard.vet(task, secrets.mask(batch));
  const runner = new Runner(writer, recipe, session, { vet, known }, visitor);
  const done = whileDriving(() => withCredentials(session.credentials, () => runner.run()))
    .then((reason) => guard.conclude(writer.run, reason))
    .catch(stopFor)
    .then(async (stop) => {
      const fault = await writer
        .flush()
        .then(() => guard.keepNames(writer.run, stop))
        .catch(stopFor);
      await removeFromHistory(secrets, run.createdAt).catch(() => {});
      const redacted = withoutSecrets(fault ?? stop, secrets);
      // A store that cannot be written may not be readable either, and the run must not seem to go on.
      const stopped = await asStopped(writer.run, recipe, redacted).catch((error: unknown) => ({
        ...writer.run,
        stop: fault ?? stopFor(error),
      }));
      const { reason, detail: cause, url } = stopped.stop ?? stop;
      runner.log({ event: 'stop', reason, cause, url });
      await writer.close().catch(() => {});
      await publishStop(stopped, recipe);
    })
    .finally(() => running.delete(run.id));
  running.set(run.id, { runner, done });
}

/** A run stays with the cookies of the tab that it began in. Only a tab can use another store than the profile's. */
async function inCookieStore(options: RunOptions, tabId?: number): Promise<RunOptions> {
  const tab = tabId === undefined ? undefined : await browser.tabs.get(tabId).catch(() => undefined);
  const cookieStore = tab ? cookieStoreOf(tab) : options.cookieStore;
  return { ...options, cookieStore, render: cookieStore && options.render === 'auto' ? 'always' : options.render };
}

/** `onCreate` is called in the transaction that stores the run. */
export async function startRun(
  request: RequestOf<'start'>,
  onCreate?: (runId: number) => Promise<void>,
): Promise<number> {
  const { recipe: given, options: chosen, scrapeId, origin, awaitsDelivery, ...rest } = request;
  const { recipe, credentials } = splitCredentials(given);
  const session = { ...rest, isJustGiven: true, credentials: { ...credentials, ...rest.credentials } };
  const options = await inCookieStore(chosen, session.tabId);
  await preflight(recipe, options);
  return serially(async () => {
    if (session.tabId !== undefined && isDriven(session.tabId))
      throw new InputError('Another run is reading this tab. Pause it, or open the page in another tab.');
    const run = await db.transaction('rw', db.tables, async () => {
      const created = await createRun(recipe, options, scrapeId, origin);
      await checkMerge(created, recipe);
      await onCreate?.(created.id);
      return created;
    });
    await launch({ ...run, awaitsDelivery }, recipe, session).catch(async (error: unknown) => {
      // Without a stop it would seem to run, and its schedule would skip every time.
      await publish({ ...run, stop: stopFor(error) }, recipe);
      throw error;
    });
    return run.id;
  });
}

export function resumeRun({
  runId,
  retry = [],
  recipe: revised,
  options: chosen,
  awaitsDelivery,
  ...given
}: RequestOf<'resume'>): Promise<void> {
  return serially(async () => {
    if (running.has(runId) && !(await currentRun(runId))?.stop) return;
    // The stop is stored a moment before the runner ends, so wait for the runner.
    await running.get(runId)?.done;
    const before = await loadRun(runId);
    if (before.run.changedByPress) throw new InputError(`${inWords(before.run.changedByPress)}.`);
    const recipe = revised ?? before.recipe;
    // A run that began for a collection goes into it, unless another is named.
    const { into, key } = chosen?.into === undefined ? before.run.options : chosen;
    const options = await inCookieStore({ ...(chosen ?? before.run.options), into, key }, given.tabId);
    if (options.cookieStore !== before.run.options.cookieStore) {
      throw new InputError('The run began with the login of another kind of window or container. Resume it there.');
    }
    if (recipeIdentity(recipe) !== before.run.identity) throw new InputError('The run was made with another recipe.');
    await preflight(recipe, options, before.run.today);
    await checkMerge({ ...before.run, options }, recipe);
    if (revised) await db.runRecipes.update(runId, { recipe });
    // The pages that were read before a redesign was noticed may have been empty because of it.
    await requeue(runId, before.run.stop?.reason === 'drift' ? [...retry, 'empty'] : retry);
    const { run } = await loadRun(runId);
    const kept = await sessionOf(runId);
    const tabId = await resumedTab(before.run, kept?.tabId, given.tabId);
    await launch({ ...run, options, awaitsDelivery }, recipe, { ...kept, ...given, tabId });
  });
}

export async function haltRun(runId: number, reason: 'paused' | 'stopped'): Promise<void> {
  const active = await serially(async () => running.get(runId));
  active?.runner.halt(new Halt(reason));
  await active?.done;
  const { run, recipe } = await loadRun(runId);
  if (reason === 'stopped' && !hasEnded(run)) await publishStop({ ...run, stop: { reason } }, recipe);
}

export async function removeRun(runId: number): Promise<void> {
  await haltRun(runId, 'paused');
  await prepareDeletion((await loadRun(runId)).run, hasCommandLine());
  await deleteRun(runId);
  unstored.delete(runId);
  await forgetSession(runId);
}

export const currentRun = async (runId: number): Promise<Run | null> =>
  unstored.get(runId) ?? (await db.runs.get(runId)) ?? null;

export async function currentRuns(limit = Infinity, search = ''): Promise<Run[]> {
  const newestFirst = db.runs.reverse();
  const found = search.trim() ? newestFirst.filter(runMatcher(search)) : newestFirst;
  return (await found.limit(limit).toArray()).map((run) => unstored.get(run.id) ?? run);
}

async function recover(): Promise<void> {
  // It is tried again before each scheduled run, and a full disk must not keep the user from deleting runs.
  await upgradeSchedules().catch(() => {});
  const cutShort = await db.runs.filter(({ stop }) => !stop).primaryKeys();
  if (cutShort.length) await Promise.all([closeLeftoverTabs(), removeLeftoverRules()]);
  for (const runId of cutShort) {
    const [{ run, recipe }, session] = await Promise.all([loadRun(runId), sessionOf(runId)]);
    const giveUp = async (stop: Stop): Promise<void> =>
      publish(await asStopped(run, recipe, stop, run.updatedAt), recipe);
    const goesOn = session ?? (!hasCommandLine() && (await scheduleOfRun(runId)));
    if (goesOn) await launch(run, recipe, session ?? {}).catch((error: unknown) => giveUp(stopFor(error)));
    else await giveUp({ reason: 'restart' });
  }
}

/** Resumes the runs of a terminated service worker. Of a closed browser's, only the scheduled ones go on. */
export const recovered = (): Promise<void> => (recovery ??= recover());

export async function onWatchdog(): Promise<void> {
  await recovered();
  const offline = await db.runs.filter(({ stop }) => stop?.reason === 'offline').primaryKeys();
  for (const runId of navigator.onLine ? offline : []) {
    if (await sessionOf(runId)) await resumeRun({ runId });
  }
  if (!running.size && !offline.length) await browser.alarms.clear(WATCHDOG);
}
