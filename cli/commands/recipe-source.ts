import type { Command } from 'commander';
import { existsSync, realpathSync, statSync } from 'node:fs';
import { InputError } from '../../utils/core/errors';
import { isWebAddress, parseUrl } from '../../utils/core/urls';
import type { GivenInputs } from '../../utils/model/import/given-inputs';
import { parseRecipe } from '../../utils/model/import/parse-recipe';
import { MAX_LIST_BYTES, MAX_RECIPE_BYTES } from '../../utils/model/input/limits';
import { readAddressList, readInputTable, readValueList } from '../../utils/model/input/lists';
import { DETECTING } from '../../utils/model/messages/detection';
import { withContacts } from '../../utils/model/recipe/contacts';
import { withoutUserInfo } from '../../utils/model/recipe/credentials';
import { pageReadAs } from '../../utils/model/recipe/read-as';
import type { Recipe } from '../../utils/model/recipe/schema';
import { membersUsed, recipeForAddress, secretInputs } from '../../utils/model/recipe/starts';
import { literal } from '../../utils/model/recipe/template';
import { validateRecipe } from '../../utils/model/recipe/validate';
import { readUserFile } from '../files/read';
import { canAsk, prompt } from '../terminal/prompt';
import { tell } from '../terminal/text';
import { inWindows, isOfAddedWindows } from './date-windows';
import { overruleOf, repeated, type OverruleFlags } from './options';
import { withData } from '../../utils/model/recipe/fields';

export interface RecipeFlags extends OverruleFlags {
  withData?: boolean;
  contacts?: boolean;
  urls?: string;
  group?: string[];
  input?: string[];
  inputFile?: string[];
  windows?: string;
  secret?: string[];
  allow?: string[];
  redis?: string;
  cookies?: string;
}

export interface RecipeSource {
  recipe: Recipe;
  secrets: Record<string, string>;
  isFromFile: boolean;
  /** The real path of the recipe's file. A pipe has none. */
  recipeFile?: string;
}

const BARE_HOST = /^(?:localhost|[\w-]+(?:\.[\w-]+)+)(?::\d+)?(?:[/?#]|$)/;
const FILE_ENDING = /^[^/]*\.(?:jsonc?|txt|html?|ya?ml|csv)$/i;

export const withRecipe = (command: Command): Command =>
  command
    .optionsGroup('Recipe:')
    .option('--urls <file>', 'start from the addresses in this text or CSV file')
    .option('--group <name>', "start from this group of the recipe's addresses; repeatable", repeated)
    .option('--input <name=value>', "replace an input's values; repeatable", repeated)
    .option('--input-file <name=file>', "read an input's values or rows from a text or CSV file; repeatable", repeated)
    .option('--windows <length>', "divide a search between two days into windows, such as '1 month'")
    .option('--secret <name=VARIABLE>', 'read a secret input from an environment variable; repeatable', repeated)
    .option('--allow <site>', 'follow links to this site too; repeatable', repeated);

/** The address that an argument stands for, or undefined if it names a file. People leave out "https://". */
export function addressIn(argument: string): string | undefined {
  if (isWebAddress(argument)) return new URL(argument).href;
  if (existsSync(argument)) return undefined;
  if (/^[a-z][\w+.-]+:\/\//i.test(argument))
    throw new InputError(`${withoutUserInfo(argument)} is not a valid http or https address.`);
  if (!BARE_HOST.test(argument) || FILE_ENDING.test(argument)) return undefined;
  return parseUrl(`${/^(?:localhost|[\d.]+)\b/.test(argument) ? 'http' : 'https'}://${argument}`)?.href;
}

export function requireAddress(argument: string): string {
  const address = addressIn(argument);
  if (!address) throw new InputError(`${withoutUserInfo(argument)} is not an http or https address.`);
  return address;
}

function pairs(flag: string, given: string[] = []): [name: string, value: string][] {
  return given.map((pair) => {
    const at = pair.indexOf('=');
    if (at < 1) throw new InputError(`${flag} takes a name, "=" and a value.`);
    return [pair.slice(0, at), pair.slice(at + 1)];
  });
}

function inputsOf({ input }: RecipeFlags, isWanted: (name: string) => boolean): Record<string, string[]> {
  const inputs = new Map<string, string[]>();
  for (const [name, value] of pairs('--input', input))
    if (isWanted(name)) inputs.set(name, [...(inputs.get(name) ?? []), value]);
  return Object.fromEntries(inputs);
}

const inputFilesOf = ({ inputFile }: RecipeFlags): GivenInputs['inputFiles'] =>
  pairs('--input-file', inputFile).map(([name, path]) => ({
    name,
    read: (columns) =>
      readUserFile(path, MAX_LIST_BYTES, (text, onNote) =>
        columns.length ? readInputTable(text, columns, onNote) : readValueList(text, name, onNote),
      ),
  }));

async function askForInputs(recipe: Recipe): Promise<void> {
  const { inputs = {} } = recipe;
  for (const [name, values] of Object.entries(inputs)) {
    if (!Array.isArray(values) || values.length) continue;
    if (membersUsed(recipe, name).length)
      throw new InputError(`The input "${name}" has no rows. Give it a table with --input-file ${name}=FILE.`);
    if (!canAsk()) throw new InputError(`The input "${name}" has no value. Give it one with --input ${name}=VALUE.`);
    values.push(await prompt(`${name}: `));
  }
}

export function secretsFromEnvironment(given?: string[]): Record<string, string> {
  const read = ([name, variable]: [string, string]): [string, string] => {
    const value = process.env[variable];
    // What stands after "=" may be the secret itself, by mistake, so it is not repeated.
    if (value === undefined)
      throw new InputError(`--secret ${name}: the environment has no variable of the name given.`);
    return [name, value];
  };
  return Object.fromEntries(pairs('--secret', given).map(read));
}

async function secretsFor(recipe: Recipe, flags: RecipeFlags): Promise<Record<string, string>> {
  if (flags.redis && (flags.secret ?? flags.cookies))
    throw new InputError('Logins never pass through Redis. Give --secret and --cookies to each worker.');
  const names = flags.redis ? [] : secretInputs(recipe);
  const secrets = secretsFromEnvironment(flags.secret);
  const unknown = Object.keys(secrets).find((name) => !names.includes(name));
  if (unknown) throw new InputError(`--secret: the recipe has no secret input "${unknown}".`);
  for (const name of names.filter((one) => !Object.hasOwn(secrets, one))) {
    if (!canAsk())
      throw new InputError(
        `The input "${name}" is secret. Name its environment variable with --secret ${name}=VARIABLE.`,
      );
    secrets[name] = await prompt(`${name} (not shown or stored): `, true);
  }
  return secrets;
}

/** The recipe that an argument and the flags make up, with all that it still lacked asked for. */
export async function loadRecipe(argument: string | undefined, flags: RecipeFlags): Promise<RecipeSource> {
  const listed = flags.urls ? readUserFile(flags.urls, MAX_LIST_BYTES, readAddressList) : undefined;
  const address = argument === undefined ? listed?.[0] : addressIn(argument);
  const overrule = overruleOf(flags);
  if ((overrule.as ?? overrule.rows) && argument && !address) {
    const flag = overrule.rows ? '--rows' : '--as';
    throw new InputError(`${flag} is for an address or --urls. A recipe says itself what to read.`);
  }
  const inputs = inputsOf(flags, (name) => flags.windows === undefined || !isOfAddedWindows(name));
  const overrides = { start: listed?.map(literal), groups: flags.group, inputs, inputFiles: inputFilesOf(flags) };
  const parse = (text: string): ReturnType<typeof parseRecipe> => parseRecipe(text, overrides);
  function read(): ReturnType<typeof parseRecipe> {
    if (address)
      return parse(JSON.stringify({ ...recipeForAddress(address), pages: [pageReadAs(DETECTING, overrule)] }));
    if (argument === undefined)
      throw new InputError('Name an address, a recipe, or a file of addresses with --urls FILE.');
    return readUserFile(argument, MAX_RECIPE_BYTES, parse);
  }
  const parsed = read();
  if (flags.windows !== undefined)
    parsed.recipe = inWindows(parsed.recipe, flags.windows, inputsOf(flags, isOfAddedWindows));
  for (const note of parsed.notes) tell(note, 'yellow');
  const allow = [...(parsed.recipe.allow ?? []), ...(flags.allow ?? [])];
  const allowing = flags.allow ? validateRecipe({ ...parsed.recipe, allow }) : parsed.recipe;
  const exact = flags.withData ? withData(allowing, '--with-data') : allowing;
  const startsAreFirms = overrule.as === 'page' || (!argument && !overrule.as && !overrule.rows);
  const recipe = flags.contacts ? withContacts(exact, '--contacts', startsAreFirms) : exact;
  await askForInputs(recipe);
  const isFile =
    argument && !address && !argument.startsWith('/dev/') && statSync(argument, { throwIfNoEntry: false })?.isFile();
  const recipeFile = isFile ? realpathSync(argument) : undefined;
  return { recipe, secrets: await secretsFor(recipe, flags), isFromFile: !address, recipeFile };
}
