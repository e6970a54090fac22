import type { JSX } from 'preact';
import { useRef } from 'preact/hooks';
import { browser } from 'wxt/browser';
import { isWebAddress, siteOf } from '../../utils/core/urls';
import { counted } from '../../utils/core/words';
import type { ReportLine } from '../../utils/data/report/lines';
import { hasEnded } from '../../utils/data/report/verdict';
import { showTab } from '../../utils/engine/browser/show-tab';
import { ask } from '../../utils/model/messages/ask';
import type { RequestOf } from '../../utils/model/messages/requests';
import type { Recipe } from '../../utils/model/recipe/schema';
import { secretInputs } from '../../utils/model/recipe/starts';
import { PRIVATE_STORE } from '../../utils/model/run/cookie-store';
import type { Run } from '../../utils/model/run/types';
import { asMessage } from '../../utils/model/run/message';
import { leadName } from '../../utils/model/verdict/wording';
import { requestAccess } from '../../utils/ui/builder/access';
import { loginPageFor } from '../../utils/ui/builder/login-page';
import { useAction } from '../ui/hooks';
import { Icon } from '../ui/icon';
import { SecretsForm } from './secrets-form';

export interface RemedyProps {
  run: Run;
  recipe: Recipe;
  problems: ReportLine[];
  /** The tab in front of the user. The run goes on in it only if it shows the list, and holds nothing of theirs. */
  tabId?: number;
}

type Resumption = Omit<RequestOf<'resume'>, 'runId'>;

/** The buttons that mend what stopped a run or left it short. */
export function Remedy({ run, recipe, problems, tabId }: RemedyProps): JSX.Element | null {
  const action = useAction();
  const leftForLogin = useRef<number | undefined>(undefined);
  const { stop, tasks } = run;
  if (!stop || (run.changedByPress && hasEnded(run))) return null;
  const resume = (how: Resumption = {}): Promise<null> => ask('resume', { runId: run.id, tabId, ...how });
  const button = (label: string, work: () => Promise<unknown>, isMain = true): JSX.Element => (
    <button class={isMain ? 'primary' : ''} disabled={action.isBusy} onClick={action.run(work)}>
      {label}
    </button>
  );
  const otherSite = problems
    .filter(({ outcome }) => outcome === 'skipped')
    .map(({ url, failedAt }) => failedAt ?? url)
    .find(isWebAddress);

  const lead = problems.find((problem) => problem.lead)?.lead;

  async function allow(url: string): Promise<void> {
    await requestAccess([url]);
    await resume({ recipe: { ...recipe, allow: [...(recipe.allow ?? []), siteOf(url)] }, retry: ['skipped'] });
  }

  async function logIn(url: string): Promise<void> {
    const front = tabId === undefined ? undefined : await browser.tabs.get(tabId);
    if (front?.url && siteOf(front.url) === siteOf(url)) leftForLogin.current = tabId;
    const isContainer = run.options.cookieStore && run.options.cookieStore !== PRIVATE_STORE;
    await browser.tabs.create({ url, ...(isContainer && { cookieStoreId: run.options.cookieStore }) });
  }

  /** A run in the user's tab would wait for that tab, which the one for the login has hidden. */
  async function goBackAndResume(): Promise<void> {
    const left = leftForLogin.current;
    leftForLogin.current = undefined;
    // The user may have closed it.
    if (left !== undefined) await showTab(left).catch(() => {});
    await resume();
  }

  if (stop.reason === 'secret') {
    return (
      <SecretsForm
        names={secretInputs(recipe)}
        action="Resume"
        onSubmit={(secrets) => action.run(() => resume({ secrets }))()}
      />
    );
  }
  const acceptChanges = (): Promise<null> => resume({ options: { ...run.options, acceptChanges: true } });
  const isAnotherList = stop.detail && asMessage(stop.detail).code.startsWith('another-list');
  const needed = stop.url ?? recipe.start[0]!;
  const loginPage = stop.reason === 'login' && loginPageFor(recipe, stop);
  const buttons = [
    stop.reason === 'access' &&
      button('Allow and go on', () => requestAccess([needed]).then(() => resume({ tabId: undefined }))),
    loginPage && (
      <button onClick={() => void logIn(loginPage)}>
        <Icon name="open" /> Log in
      </button>
    ),
    stop.reason === 'drift' && button('Go on anyway', acceptChanges, false),
    !hasEnded(run) &&
      (stop.reason !== 'access' || stop.detail) &&
      stop.reason !== 'drift' &&
      !run.changedByPress &&
      button('Resume', goBackAndResume, stop.reason !== 'access'),
    isAnotherList && button('Read it as it is now', acceptChanges, false),
    hasEnded(run) &&
      tasks.failed > 0 &&
      button(`Retry ${counted(tasks.failed, 'address', 'addresses')}`, () => resume({ retry: ['failed'] })),
    hasEnded(run) && otherSite && button(`Allow ${siteOf(otherSite)}`, () => allow(otherSite), !tasks.failed),
    hasEnded(run) &&
      lead &&
      button(`Look for more rows behind ${leadName(lead)}`, () =>
        resume({ options: { ...run.options, next: lead.key }, retry: ['short'] }),
      ),
    hasEnded(run) && tasks.short > 0 && button('Read again', () => resume({ retry: ['short'] }), false),
    !hasEnded(run) && button('Stop here', () => ask('halt', { runId: run.id, reason: 'stopped' }), false),
  ].filter(Boolean);
  if (!buttons.length) return null;
  return (
    <>
      <div class="row wrap">{buttons}</div>
      {action.error && <p role="alert">{action.error}</p>}
    </>
  );
}
