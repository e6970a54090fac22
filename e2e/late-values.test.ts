import { createHash } from 'node:crypto';
import { once } from 'node:events';
import { createServer } from 'node:http';
import { expect, test } from 'vitest';
import { sharedGleaner } from './support/library';
import { sideBySide } from './support/lists';
import { page, recipeOf, tiles, wares } from './support/shop';
import { serve, slowly } from './support/site';
import { column, TEXT, textPage } from './support/sites';

const scrape = sharedGleaner();
const PUSH_DELAY_MS = 2500;

/** Opens a socket or an event stream at once, and pushes `$5` down it later. */
async function servePushes(whenDone) {
  const server = createServer(async (_, response) => {
    response.writeHead(200, { 'content-type': 'text/event-stream', 'access-control-allow-origin': '*' }).write(':\n\n');
    response.write(await slowly(PUSH_DELAY_MS, 'data: $5\n\n'));
  });
  server.on('upgrade', async ({ headers }, socket) => {
    const key = `${headers['sec-websocket-key']}258EAFA5-E914-47DA-95CA-C5AB0DC85B11`;
    const accept = createHash('sha1').update(key).digest('base64');
    socket.on('error', () => {});
    socket.write(
      `HTTP/1.1 101 OK\r\nUpgrade: websocket\r\nConnection: Upgrade\r\nSec-WebSocket-Accept: ${accept}\r\n\r\n`,
    );
    socket.end(await slowly(PUSH_DELAY_MS, Buffer.from('\x81\x02$5', 'latin1')));
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  whenDone(() => server.close().closeAllConnections());
  return `127.0.0.1:${server.address().port}`;
}

test.concurrent('prices that a socket pushes into a detected list are waited for', async ({ onTestFinished }) => {
  const host = await servePushes(onTestFinished);
  const script = `new WebSocket('ws://${host}').onmessage = ({ data }) =>
    document.querySelectorAll('.price').forEach((price) => price.textContent = data)`;
  const site = await serve(
    () => page(tiles(wares(10).map((ware) => ({ ...ware, price: '' }))), script),
    onTestFinished,
  );
  const { rows } = await scrape(site.origin);
  expect(rows.filter((row) => Object.values(row).includes('$5'))).toHaveLength(10);
});

test.concurrent.for([
  ['an event source', (url) => `new EventSource('${url}').onmessage = ({ data }) => text.textContent = data`],
  [
    'a streamed fetch',
    (url) => `fetch('${url}').then(async ({ body }) => {
      for await (const part of body.pipeThrough(new TextDecoderStream())) if (part[0] === 'd') text.textContent = part.slice(6);
    })`,
  ],
])('a value that %s brings to a page is waited for', async ([, script], { onTestFinished }) => {
  const host = await servePushes(onTestFinished);
  const site = await serve(() => textPage('—', script(`http://${host}`)), onTestFinished);
  const { rows } = await scrape(recipeOf(site.origin, [TEXT]));
  expect(column(rows, 'text')).toEqual(['$5']);
});

sideBySide('an interstitial is followed, and a page that reloads or times out is read', async (serveHere) => {
  const refresh = (content, text) => `<meta http-equiv="refresh" content="${content}"><p id="text">${text}</p>`;
  const answers = {
    '/1': refresh('2; url=/end', 'One moment'),
    '/2': { headers: { refresh: '2; url=/end' }, body: textPage('One moment') },
    '/3': refresh('10', 'reloads'),
    '/4': refresh('900; url=/end', 'times out'),
    '/end': textPage('arrived'),
  };
  const site = await serveHere(({ path }) => answers[path]);
  const { rows } = await scrape(recipeOf(`${site.origin}/{1..4}`, [TEXT]));
  expect(column(rows, 'text')).toEqual(['arrived', 'arrived', 'reloads', 'times out']);
});
