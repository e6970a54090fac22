import { nextLink, page, slice, tiles } from './shop';
import { redirectTo, serve } from './site';

export const SIGN_IN =
  '<h1>Sign in</h1><form method="post"><input name="user"><input type="password" name="password"><button>Go</button></form>';

/** A shop behind a sign-in form. `isValid` can take a login away again. */
export function membersShop(list, isValid = () => true) {
  let logins = 0;
  return serve((request) => {
    const { path, method, headers, body } = request;
    if (path === '/login' && method === 'GET') return page(SIGN_IN);
    if (path === '/login' && body !== 'user=ada&password=loom') return { status: 403, body: page(SIGN_IN) };
    if (path === '/login')
      return redirectTo('/orders', { 'set-cookie': `member=${++logins}; HttpOnly; SameSite=Strict` });
    const login = Number(/member=(\d+)/.exec(headers.cookie ?? '')?.[1]);
    if (!login || !isValid(login, request)) return redirectTo('/login');
    const from = request.page * 10 - 9;
    const count = `<p>Showing ${from}–${Math.min(from + 9, list.length)} of ${list.length} results</p>`;
    return page(`${count}<div>${tiles(slice(list, request.page))}</div>${nextLink(request.page, list.length / 10)}`);
  });
}

export async function logIn(tab) {
  await tab.type('[name=user]', 'ada');
  await tab.type('[name=password]', 'loom');
  await Promise.all([tab.waitForNavigation(), tab.click('button')]);
}
