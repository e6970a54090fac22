import { expect, test } from 'vitest';
import { recipeJsonSchema } from './json-schema';

// After a change to the schema: npx vitest run json-schema --update
test('the shipped JSON Schema is the one that the zod schema gives', async () => {
  await expect(`${JSON.stringify(recipeJsonSchema(), null, 2)}\n`).toMatchFileSnapshot('../../../recipe.schema.json');
});
