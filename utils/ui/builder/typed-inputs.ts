import { hash } from '../../core/hash';
import { canonical } from '../../model/recipe/identity';
import type { Input } from '../../model/recipe/schema';
import { askedInputs, readTyped, typedOf, type Typed } from '../inputs/typed';
import type { Draft } from './drafts';

export const digestOfInput = (input: Input | undefined): string => hash(canonical(input ?? null));

/** What stands in the boxes of a draft's input. */
export function typedIn({ recipe, typedInputs }: Draft, name: string): Typed {
  const kept = typedInputs?.[name];
  return kept?.digest === digestOfInput(recipe.inputs?.[name]) ? kept.typed : typedOf(recipe, name);
}

/** The first input whose boxes hold a fault. The recipe still has its earlier values, and must not run with those. */
export const faultyInput = (draft: Draft): string | undefined =>
  askedInputs(draft.recipe).find((name) => readTyped(draft.recipe, name, typedIn(draft, name)).fault);
