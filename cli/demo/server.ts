import { once } from 'node:events';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { firmPage } from './firms';
import { layout } from './layout';
import { DEMO_PAGES } from './pages';
import { Store } from './store/store';

/** The port that the example recipes name. */
export const DEMO_PORT = 8735;

export async function serveDemo(port: number): Promise<{ origin: string; close(): void }> {
  const store = new Store();
  const server = createServer((request, response) => {
    const [path = '', query] = (request.url ?? '/').split('?');
    const [, section = '', ...rest] = path.split('/');
    const ofFirm = firmPage(request.headers.host ?? '', path);
    if (ofFirm) return void response.writeHead(200, { 'content-type': 'text/html; charset=utf-8' }).end(ofFirm);
    if (section === 'store') {
      const url = new URL(`http://127.0.0.1${request.url}`);
      const { status, headers, body } = store.answer({ url, method: request.method, headers: request.headers });
      return void response.writeHead(status, headers).end(body);
    }
    const answer = Object.hasOwn(DEMO_PAGES, section)
      ? DEMO_PAGES[section]?.(rest.map(Number), new URLSearchParams(query))
      : undefined;
    const { type, body } =
      typeof answer === 'object' ? answer : { type: 'text/html', body: answer ?? layout('Not found', '') };
    response.writeHead(answer ? 200 : 404, { 'content-type': `${type}; charset=utf-8` }).end(body);
  });
  await once(server.listen(port, '127.0.0.1'), 'listening').catch(() => {
    throw new Error(`The demo site cannot use port ${port}. Give another with --port.`);
  });
  return {
    origin: `http://127.0.0.1:${(server.address() as AddressInfo).port}`,
    close(): void {
      server.close();
      server.closeAllConnections();
    },
  };
}
