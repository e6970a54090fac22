import { hash } from '../../../core/hash';
import type { PageLook } from '../../../model/reading/reading';
import { textOf } from '../../dom/text';

const addressesWith = (words: string[]): string =>
  words.flatMap((word) => [`a[href*="${word}" i]`, `form[action*="${word}" i]`]).join();

// Addresses are in English on sites of most languages.
const LOGOUT = addressesWith(['logout', 'log-out', 'log_out', 'logoff', 'signout', 'sign-out', 'sign_out']);
export const LOGIN = addressesWith(['login', 'log-in', 'log_in', 'logon', 'signin', 'sign-in', 'sign_in']);

/** What a page is called, and whether it offers to log out or to log in. */
export function lookOf(doc: Document): PageLook {
  const heading = doc.querySelector('h1');
  return {
    heading: hash(`${doc.title} ${heading ? textOf(heading) : ''}`),
    account: doc.querySelector(LOGOUT) ? 'in' : doc.querySelector(LOGIN) ? 'out' : null,
  };
}
