import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import { ask } from '../../utils/model/messages/ask';
import type { RequestOf } from '../../utils/model/messages/requests';
import type { Trial } from '../../utils/model/messages/trial';
import { hasAccess, requestAccess } from '../../utils/ui/builder/access';
import { untriedLine, type ReadTrial, type TrialLine } from '../../utils/ui/builder/trials';
import { useAction, useLoaded } from '../ui/hooks';

type TrialProps = RequestOf<'trial'> & {
  linesOf: (trial: ReadTrial) => TrialLine[];
};

/** Tries what was picked on a second page or row, in a tab of Gleaner's own, and shows what came of it. */
export function PickTrial({ linesOf, ...order }: TrialProps): JSX.Element {
  const { url } = order;
  const second = typeof order.press === 'object' ? 'row' : 'page';
  const [grants, setGrants] = useState(0);
  const { run, error: refusal } = useAction();
  const load = async (): Promise<Trial | null> => ((await hasAccess([url])) ? ask('trial', order) : null);
  const { value: trial, error, isLoading } = useLoaded(load, [JSON.stringify(order), grants]);

  function lines(): TrialLine[] {
    if (isLoading) return [{ text: `Trying it on a second ${second}…` }];
    if (error ?? refusal) return [{ text: `Not tried. ${error ?? refusal}` }];
    if (!trial) return [];
    return trial.outcome === 'read' ? linesOf(trial) : [untriedLine(trial.outcome, second)];
  }

  return (
    <div role="status">
      {lines().map(({ text, isDoubtful }) => (
        <p key={text} class={isDoubtful ? 'break caution' : 'break muted'}>
          {text}
        </p>
      ))}
      {!isLoading && trial === null && (
        <button class="quiet slim follow" onClick={run(() => requestAccess([url]).then(() => setGrants(grants + 1)))}>
          Allow this site, to try it on a second {second}
        </button>
      )}
    </div>
  );
}
