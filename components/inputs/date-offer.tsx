import type { JSX } from 'preact';
import { useMemo } from 'preact/hooks';
import { formatDay } from '../../utils/model/recipe/day-format';
import { withDateWindows, type WindowedRecipe } from '../../utils/model/recipe/find-windows';
import type { Recipe } from '../../utils/model/recipe/schema';

interface DateOfferProps {
  recipe: Recipe;
  /** Says why it is offered. */
  reason: string;
  class?: string;
  isBusy?: boolean;
  onTake: (windowed: Recipe) => void;
}

const daysOf = ({ input: { from, to } }: WindowedRecipe): string =>
  [from, to].map((day) => formatDay(day, 'D MMM YYYY')).join(' to ');

/** Offers date windows for a search that holds two days. Where those can be read in two ways, the user says which. */
export function DateOffer({ recipe, reason, isBusy, onTake, class: look = '' }: DateOfferProps): JSX.Element | null {
  const [first, other] = useMemo(() => {
    const found = withDateWindows(recipe);
    return [found, found?.otherFormat ? withDateWindows(recipe, { format: found.otherFormat }) : undefined];
  }, [recipe]);
  if (!first) return null;
  return (
    <section class={`stack tight ${look}`} aria-label="Search by date">
      <p>
        {reason}
        {other && ' Which days were meant?'}
      </p>
      <div class="row wrap">
        {(other ? [first, other] : [first]).map((one) => (
          <button key={one.input.format} class="slim" disabled={isBusy} onClick={() => onTake(one.recipe)}>
            {other ? daysOf(one) : 'Search by date'}
          </button>
        ))}
      </div>
    </section>
  );
}
