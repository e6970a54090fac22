import { z } from '../../core/zod';
import { recipeSchema } from './schema';

/** For editors, most of which know draft 7 best. */
export const recipeJsonSchema = (): object => ({
  title: 'Gleaner recipe',
  ...z.toJSONSchema(recipeSchema, { target: 'draft-7' }),
});
