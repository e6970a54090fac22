import type { JSX } from 'preact';
import { hasEnded } from '../../utils/data/report/verdict';
import { endedCapped } from '../../utils/data/report/windows';
import type { Recipe } from '../../utils/model/recipe/schema';
import type { Run } from '../../utils/model/run/types';
import { DateOffer } from '../inputs/date-offer';
import { useAction } from '../ui/hooks';
import { Notice } from '../ui/notice';
import { startRun } from './start-run';

interface CappedOfferProps {
  run: Run;
  recipe: Recipe;
  onStarted: (runId: number) => void;
}

/** Runs a search that the site cut off again, a few of its days at a time. */
export function CappedOffer({ run, recipe, onStarted }: CappedOfferProps): JSX.Element | null {
  const action = useAction();
  const mayBeCapped = endedCapped(run) || Boolean(run.endings?.remark);
  if (run.kind !== 'scrape' || !hasEnded(run) || !mayBeCapped) return null;
  return (
    <>
      <DateOffer
        recipe={recipe}
        reason="A site that shows only part of its results may show them all for a few days at a time."
        isBusy={action.isBusy}
        onTake={(windowed) => action.run(() => startRun(windowed, run.options).then(onStarted))()}
      />
      {action.error && <Notice tone="error">{action.error}</Notice>}
    </>
  );
}
