import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { createServer } from 'node:net';
import { Redis } from 'ioredis';
import { onTestFinished } from 'vitest';
import { folder } from './folder';

export const PASSWORD = 'not-for-logs';

export async function freePort() {
  const server = createServer().listen(0, '127.0.0.1');
  await once(server, 'listening');
  const { port } = server.address();
  await once(server.close(), 'close');
  return port;
}

/** A real Redis with a password and persistence, until the test ends. */
export async function redisServer(more = {}) {
  const [port, { dir }] = [await freePort(), folder()];
  const settings = { port, dir, bind: '127.0.0.1', requirepass: PASSWORD, appendonly: 'yes', save: '', ...more };
  let child;
  async function start() {
    child = spawn(
      'redis-server',
      Object.entries(settings).flatMap(([name, value]) => [`--${name}`, String(value)]),
    );
    for (let said = ''; !said.includes('Ready to accept');) said += await once(child.stdout, 'data');
  }
  const kill = () => child.kill('SIGKILL') && once(child, 'exit');
  await start();
  const url = `redis://:${PASSWORD}@127.0.0.1:${port}`;
  const client = new Redis(url, { maxRetriesPerRequest: null }).on('error', () => {});
  onTestFinished(async () => {
    client.disconnect();
    await kill();
  });
  return { url, dir, client, restart: () => kill().then(start) };
}
