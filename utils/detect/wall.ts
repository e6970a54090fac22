import { textOf } from '../dom/text';
import { isHidden } from '../dom/tree';

const CHALLENGE_WIDGETS = [
  '.g-recaptcha, .h-captcha, .cf-turnstile, #challenge-form, #challenge-running, #px-captcha',
  'iframe[src*="captcha" i]:not([src*="invisible"]), iframe[src*="challenge" i]',
  'img[src*="captcha" i], input[name*="captcha" i]:not([type="hidden"]), form[action*="captcha" i], [id*="captcha" i]',
].join();
const CHALLENGE_WORDS =
  /just a moment|checking your browser|(?:verify|confirm|prove) (?:that )?you(?: are|'re|’re) (?:a )?human|are you (?:a )?(?:human|robot)|not a robot|unusual traffic|attention required|security check/i;
const SIGN_IN_WORDS =
  /sign[ -]?in|log[ -]?in|log on|anmelden|connexion|se connecter|iniciar sesión|entrar|accedi|войти|вход|登录|登入|ログイン|로그인/i;
const FURNITURE = 'header, nav, aside, footer, [role="banner"], [role="navigation"], [role="complementary"]';
// A challenge page says little else; a contact form with a CAPTCHA stands on a page that says more.
const SHORT_PAGE = 1500;

const standsInContent = (doc: Document, selector: string): boolean =>
  [...doc.querySelectorAll(selector)].some((element) => !element.closest(FURNITURE) && !isHidden(element));

/** Whether the page's title or main heading says that a login or a challenge is what it is for. */
export function announcesWall(doc: Document): boolean {
  const heading = `${doc.title} ${textOf([...doc.querySelectorAll('h1')])}`;
  return SIGN_IN_WORDS.test(heading) || CHALLENGE_WORDS.test(heading);
}

/** Whether the page asks for a login or a proof of being human. Meant for a page that lacks the rows it should have. */
export function detectWall(doc: Document): 'sign-in' | 'challenge' | null {
  if (!doc.body) return null;
  if (standsInContent(doc, 'input[type="password" i]')) return 'sign-in';
  const headings = `${doc.title} ${textOf([...doc.querySelectorAll('h1, h2')].filter((one) => !one.closest(FURNITURE)))}`;
  // Many sign-in pages ask for the name first and the password on a second page.
  const asksName = 'form input:is([type="email" i], [autocomplete~="username"], [name*="user" i], [name*="login" i])';
  if (SIGN_IN_WORDS.test(headings) && standsInContent(doc, asksName)) return 'sign-in';
  if (CHALLENGE_WORDS.test(headings)) return 'challenge';
  const text = textOf(doc.querySelector('main') ?? doc.body);
  return text.length < SHORT_PAGE && (CHALLENGE_WORDS.test(text) || standsInContent(doc, CHALLENGE_WIDGETS))
    ? 'challenge'
    : null;
}
