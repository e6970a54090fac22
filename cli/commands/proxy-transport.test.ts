import { once } from 'node:events';
import { createServer } from 'node:http';
import { text } from 'node:stream/consumers';
import { expect, onTestFinished, test } from 'vitest';
import { throughProxy } from './proxy-transport';

test("a webhook's request goes to the proxy, with the proxy's login", async () => {
  const seen = [];
  const proxy = createServer(async (request, response) => {
    seen.push(request.url, request.headers['proxy-authorization'], await text(request));
    response.writeHead(429, { 'retry-after': '3' }).end();
  }).listen(0, '127.0.0.1');
  onTestFinished(() => void proxy.close());
  await once(proxy, 'listening');
  const post = { method: 'POST', headers: {}, body: '{"é":1}', signal: new AbortController().signal };
  const response = await throughProxy(`ada:loom@127.0.0.1:${proxy.address().port}`)('http://hook.test/in', post);
  expect(seen).toEqual(['http://hook.test/in', `Basic ${btoa('ada:loom')}`, '{"é":1}']);
  expect([response.status, response.headers.get('retry-after')]).toEqual([429, '3']);
});
