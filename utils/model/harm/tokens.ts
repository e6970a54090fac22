import { parseUrl } from '../../core/urls';
import { addedParameters, isAboutPaging, isCursorName, parametersOf, type Parameter } from './parameters';

const FORGERY_NAME =
  /[cx]srf|(?<!an)nonce|sectok|sess(?:ion)?_?key|^sesc$|form_?(?:key|hash)|post_?key|logout_?hash|(?:authenticity|verification|forgery|security|request|form|action|^)_token$|(?:verification|forgery|security|request|form|action)-?token$/i;
// Cursors, signed files and commits go by these names too.
const GENERAL_NAME = /(?:^|[_-])(?:token|tok|tkn|jeton)$/i;
const HASH_NAME = /^hash$/i;
const RANDOM_NAME = /^[\da-f]{32}$/i;
const RANDOM_VALUE = /^(?=.*(?:\d|[a-z][A-Z]))\S{8,}$|^\+\\$/;
// A commit's hash is longer, or stands only beside parameters that say where to look.
const SHORT_HASH = /^[\da-f]{8}$/i;
const LOCATOR =
  /^(?:id|repo\w*|project|path|file\w*|branch|ref|rev\w*|name|view|tab|lang|format|diff|base|[afhpqrv])$/i;
const FILE_ENDING = /\.(?:pdf|zip|gz|csv|xlsx?|docx?|pptx?|epub|jpe?g|png|gif|webp|svg|mp[34]|txt|xml)$/i;

export const isFile = ({ pathname }: URL): boolean => FILE_ENDING.test(pathname);

export const isTokenName = (name: string): boolean =>
  !isCursorName(name) && (FORGERY_NAME.test(name) || GENERAL_NAME.test(name) || HASH_NAME.test(name));

/** Whether an address carries a token against forgery. `page` holds the link. */
export function hasForgeryToken(address: URL, page: URL | null): boolean {
  const all = parametersOf(address);
  const others = addedParameters(address, page).filter((one) => !isTokenName(one[0]) && !isAboutPaging(one));
  const continuesPage = page?.pathname === address.pathname && !others.length;

  function isToken([name, value]: Parameter): boolean {
    if (!value || isCursorName(name)) return false;
    if (FORGERY_NAME.test(name) || (RANDOM_NAME.test(name) && value === '1')) return true;
    if (HASH_NAME.test(name)) return SHORT_HASH.test(value) && others.some(([other]) => !LOCATOR.test(other));
    const grantsAccess = page?.searchParams.get(name) === value || isFile(address);
    return GENERAL_NAME.test(name) && RANDOM_VALUE.test(value) && !continuesPage && !grantsAccess;
  }

  return all.some(isToken);
}

/** The address as it is in any session: without its tokens against forgery, which each login renews. */
export function withoutForgeryTokens(address: string): string {
  const isToken = (name: string): boolean => isTokenName(name) || RANDOM_NAME.test(name);
  const rest = address.replace(/[?&;]([^=&;#?]+)=[^&;#]*/g, (pair, name: string) => (isToken(name) ? '' : pair));
  const url = rest === address ? null : parseUrl(address);
  if (!url || !hasForgeryToken(url, null)) return address;
  // Where nothing else in the address names a row, a parameter that is only called "token" may do so.
  const mayNameRow = !/\d/.test(url.pathname) && parametersOf(url).every(([name]) => GENERAL_NAME.test(name));
  return mayNameRow && !parametersOf(url).some(([name]) => FORGERY_NAME.test(name))
    ? address
    : rest.replace(/^([^?#]*?)&/, '$1?');
}

/** The address as it may be stored and shown. */
export const maskTokens = (address: string): string =>
  address.replace(/(?<=[?&;])([^=&;#?]+)=([^&;#]+)/g, (pair, name: string, value: string) => {
    if (RANDOM_NAME.test(name)) return `***=${value}`;
    return isTokenName(name) || /^[\da-f]{32}$/i.test(value) ? `${name}=***` : pair;
  });
