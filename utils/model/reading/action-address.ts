import { parseUrl } from '../../core/urls';
import { wordsOf } from '../../core/words';

const LEAVING = 'log ?(?:out|off)|sign ?(?:out|off)|abmelden|ausloggen|deconnexion|cerrar sesion|uitloggen|wyloguj';
const CHANGING = 'delete|remove|destroy|deactivate|unsubscribe|trash|supprimer|eliminar|loeschen';
const OWNED = 'all|account|user|profile|item|post|comment|message|entry|record|order|product|address|session|id|cart';
const CART = '(?:shopping )?(?:cart|basket|bag|wishlist)';
// A whole part of the address must be the action, so that a title which only mentions one does not count.
const ACTION_PART = new RegExp(
  `^(?:(?:do|user|account|customer|auth|wp|ajax) )?(?:${LEAVING}|(?:${CHANGING})(?: (?:from )?(?:${OWNED}))?` +
    `|(?:${OWNED}) (?:${CHANGING})|add ?(?:to ?|2 ?)?${CART}|(?:empty|clear) ${CART}|buy now|(?:place|cancel) order)(?: \\d+)?$`,
);
const CART_PATH = /\/(?:cart|basket|bag|wishlist)\/(?:add|change|clear|update|empty)(?:$|[/.])/i;
// Under these, "delete" is the name of a page about deleting.
const READING_PATH = /\/(?:docs?|documentation|reference|manual|wiki|help|blog|tags?|topics?|search|dictionary)\//i;
const ACTION_KEY = /^(?:a|act|action|do|op|cmd|task|mode|func|method|route|controller|event|_method)$/i;

const isActionPart = (part: string): boolean => ACTION_PART.test(wordsOf(part).join(' '));

/** Whether merely loading this address may log out, delete or fill a cart. */
export function isDangerousAddress(url: string): boolean {
  const address = parseUrl(url, 'https://relative.invalid');
  if (!address) return false;
  const path = address.pathname + address.hash.replace(/^#(?:!?(?=\/)|.*)/, '');
  const parts = path.split('/').map((part) => part.replace(/[.;].*/, ''));
  if (CART_PATH.test(path) || (!READING_PATH.test(path) && parts.some(isActionPart))) return true;
  return [...address.searchParams].some(
    ([key, value]) =>
      (isActionPart(key) && !/^(?:0|false)$/.test(value)) ||
      (ACTION_KEY.test(key) && value.split(/[/.]/).some(isActionPart)),
  );
}
