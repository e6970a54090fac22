import { once } from 'node:events';
import { createServer } from 'node:http';
import { createServer as createSecureServer } from 'node:https';
import { onTestFinished } from 'vitest';

/**
 * Serves `route({ url, path, page, headers, method, body })` on loopback until the test ends. It answers with markup,
 * with `{ status, headers, body, json }`, with 'drop' to cut the connection, or with nothing for a 404.
 * With `cutAt`, the connection is cut after that many characters of the body. `tls` is a key and a certificate.
 */
export async function serve(route, whenDone = onTestFinished, tls = undefined) {
  const requests = [];
  const server = (tls ? createSecureServer : createServer)(tls ?? {}, async (incoming, response) => {
    const url = new URL(incoming.url, `http://${incoming.headers.host}`);
    const body = Buffer.concat(await incoming.toArray().catch(() => [])).toString();
    const page = Number(url.searchParams.get('page') ?? 1);
    const request = {
      url,
      path: url.pathname,
      page,
      headers: incoming.headers,
      method: incoming.method,
      body,
      at: Date.now(),
    };
    if (request.path === '/favicon.ico') return response.writeHead(204).end();
    requests.push(request);
    server.emit('noted');
    const answer = (await route(request)) ?? { status: 404, body: '<h1>Not found</h1>' };
    if (answer === 'drop') return incoming.socket.destroy();
    const { status = 200, headers, json, ...rest } = typeof answer === 'string' ? { body: answer } : answer;
    const type = json === undefined ? 'text/html; charset=utf-8' : 'application/json';
    response.writeHead(status, { 'content-type': type, 'cache-control': 'no-store', ...headers });
    if (rest.cutAt) return response.write(rest.body.slice(0, rest.cutAt), () => incoming.socket.end());
    response.end(json === undefined ? rest.body : JSON.stringify(json));
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  whenDone(() => {
    server.close();
    server.closeAllConnections();
  });
  return {
    origin: `${tls ? 'https' : 'http'}://127.0.0.1:${server.address().port}`,
    requests,
    /** Resolves once a request that passes the test has come. */
    async asked(test) {
      while (!requests.some(test)) await once(server, 'noted');
    },
  };
}

export const redirectTo = (location, headers = {}) => ({ status: 303, headers: { location, ...headers } });

/** A server's own slowness. Tests never wait by the clock. */
export const slowly = (ms, answer) => new Promise((resolve) => setTimeout(resolve, ms, answer));

/** Holds answers back until the test opens it. */
export function gate() {
  let open;
  const opened = new Promise((resolve) => (open = resolve));
  return { open, opened };
}
