import type { JSX } from 'preact';
import { useLayoutEffect, useState } from 'preact/hooks';
import { capitalised } from '../../utils/core/words';
import type { Check, LevelCheck } from '../../utils/model/drift/findings';
import { findingsToShow } from '../../utils/model/drift/shown-findings';
import { withoutSelectors } from '../../utils/model/drift/without-selectors';
import { ask } from '../../utils/model/messages/ask';
import type { Recipe } from '../../utils/model/recipe/schema';
import { inWords } from '../../utils/model/run/message';
import { addressesOf, requestAccess } from '../../utils/ui/builder/access';
import { useAction } from '../ui/hooks';
import { Notice } from '../ui/notice';
import { RowsTable } from '../ui/rows-table';

/** The latest search. It outlasts its card, which goes while another tab is in front. */
let latest: { key: string; check: Promise<Check> } | undefined;

const Level = ({ title, findings, failures, preview }: LevelCheck & { title?: string }): JSX.Element => (
  <div class="stack break">
    {title && findings.length > 0 && <h3>{title}</h3>}
    {failures.map(({ url, cause }) => (
      <p key={url}>{inWords(cause)}</p>
    ))}
    {findings.map(({ message, proposal }) => (
      <p key={JSON.stringify(message)}>
        {capitalised(inWords(withoutSelectors(message)))}.{' '}
        {proposal
          ? 'Gleaner has found a likely new place. Check the rows below.'
          : 'Gleaner could not find a new place.'}
      </p>
    ))}
    {findings.some(({ proposal }) => proposal) && preview && (
      <RowsTable {...preview} label={`${title ?? 'The rows'}, repaired`} />
    )}
  </div>
);

interface RepairProps {
  recipe: Recipe;
  /** Names the run or the loaded page that showed the fault. A search holds only for that. */
  occasion: string;
  onRepaired: (recipe: Recipe) => Promise<void>;
}

/** Finds what broke and shows the rows that a repair would give. Nothing changes until the user takes it. */
export function Repair({ recipe, occasion, onRepaired }: RepairProps): JSX.Element {
  const { run, isBusy, error } = useAction();
  const key = JSON.stringify([occasion, recipe]);
  const [found, setFound] = useState<{ key: string; check: Check }>();
  const check = found?.key === key ? found.check : undefined;
  const levels = check?.levels.map((level) => ({ ...level, findings: findingsToShow(level, recipe) })) ?? [];
  const findings = levels.flatMap((level) => level.findings);
  const titleOf = (i: number): string => (i ? 'On the pages that the rows lead to' : 'On the list');
  const show = async (search: Promise<Check>): Promise<void> => setFound({ key, check: await search });
  function find(): Promise<void> {
    latest = { key, check: requestAccess(addressesOf(recipe)).then(() => ask('check', { recipe })) };
    return show(latest.check);
  }
  useLayoutEffect(() => {
    const search = latest;
    if (search?.key === key) run(() => show(search.check))();
  }, [key]);
  return (
    <section class="card stack" aria-label="Repair">
      {!check && (
        <>
          <p class="muted">Gleaner can open a few of the site's pages and look for where things have moved.</p>
          <button class="primary" disabled={isBusy} onClick={run(find)}>
            {isBusy ? 'Looking…' : 'Find a repair'}
          </button>
        </>
      )}
      {levels.map((level, i) => (
        <Level key={level.name} {...level} title={levels.length > 1 ? titleOf(i) : undefined} />
      ))}
      {check && !findings.length && <p>Gleaner found nothing to repair on the pages that it tried.</p>}
      {findings.some(({ proposal }) => proposal) && (
        <button class="primary" disabled={isBusy} onClick={run(() => onRepaired(check!.repaired))}>
          Use the repaired recipe
        </button>
      )}
      {error && <Notice tone="error">{error}</Notice>}
    </section>
  );
}
