import { freeName } from '../../../core/words';
import type { Recipe, Step } from '../../recipe/schema';
import { literal } from '../../recipe/template';
import { isWellFormed, pathOf, written } from './paths';
import type { Note, Sitemap } from './sitemap';

type Login = Pick<Recipe, 'inputs' | 'loggedIn' | 'login'>;

const SETUP = { id: 'websiteStateSetup' };

/** The sitemap's setup as login steps. What it types becomes secret inputs; the values are never read. */
export function loginOf({ websiteStateSetup: setup }: Sitemap, firstAddress: string, note: Note): Login {
  if (!setup?.enabled) return {};
  const inputs: Record<string, { secret: true }> = {};
  const steps: Step[] = [];
  let url = firstAddress;
  for (const [i, { type, selector, url: address }] of setup.actions.entries()) {
    const select = isWellFormed(selector) && literal(written(pathOf(selector)));
    if (type === 'openUrl' && !steps.length) url = address;
    else if (select && type === 'click') steps.push({ do: 'click', select });
    else if (select && (type === 'textInput' || type === 'passwordInput')) {
      const name = freeName(
        type === 'textInput' ? 'login' : 'password',
        (one) => one.replace(' ', '_') in inputs,
      ).replace(' ', '_');
      inputs[name] = { secret: true };
      steps.push({ do: 'type', select, text: `{${name}}` });
    } else note(SETUP, `action ${i + 1} (${type}) is left out`);
  }
  if (!steps.length) {
    note(SETUP, 'left out: it neither types nor clicks');
    return {};
  }
  const names = Object.keys(inputs);
  if (names.length)
    note(SETUP, `what it types is not kept; give it at each run as the secret inputs ${names.join(', ')}`);
  const sign = setup.performWhenNotFoundSelector;
  return {
    ...(names.length && { inputs }),
    ...(isWellFormed(sign) && { loggedIn: written(pathOf(sign)) }),
    login: { url, steps },
  };
}
