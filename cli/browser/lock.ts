import { createHash } from 'node:crypto';
import { readFileSync, readlinkSync, rmSync } from 'node:fs';
import { connect, createServer, type Server } from 'node:net';
import { hostname, tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';

const LOCK_TIMEOUT_MS = 60_000;
const EXIT_TIMEOUT_MS = 15_000;
const RECHECK_MS = 100;

/** The lock is a listening socket, which the system takes away however its process ends. */
function socketFor(dir: string): string {
  const name = `gleaner-${createHash('sha256').update(dir).digest('hex').slice(0, 20)}`;
  if (process.platform === 'win32') return `\\\\.\\pipe\\${name}`;
  return process.platform === 'linux' ? `\0${name}` : join(tmpdir(), name);
}

function listen(socket: string): Promise<Server | undefined> {
  return new Promise((resolve, reject) => {
    const server = createServer((client) => client.destroy()).unref();
    server.once('error', (error: NodeJS.ErrnoException) =>
      error.code === 'EADDRINUSE' ? resolve(undefined) : reject(error),
    );
    server.listen(socket, () => resolve(server));
  });
}

/** Where the socket is a file, the file outlives a killed owner. */
function removeIfDead(socket: string): Promise<void> {
  return new Promise((resolve) => {
    const probe = connect(socket, () => (probe.destroy(), resolve()));
    probe.once('error', () => resolve(socket.startsWith(tmpdir()) ? rmSync(socket, { force: true }) : undefined));
  });
}

/** The process that holds the browser's own lock, if it still runs on this profile. */
function browserOn(browserDir: string): number | undefined {
  try {
    const [, host, pid] = /^(.*)-(\d+)$/.exec(readlinkSync(join(browserDir, 'SingletonLock'))) ?? [];
    if (host !== hostname()) return undefined;
    process.kill(Number(pid), 0);
    const isOurs = process.platform !== 'linux' || readFileSync(`/proc/${pid}/cmdline`, 'utf8').includes(browserDir);
    return isOurs ? Number(pid) : undefined;
  } catch {
    return undefined;
  }
}

/** The browser of a killed command closes by itself, and needs a moment for it. */
async function awaitBrowserExit(browserDir: string): Promise<void> {
  for (const until = Date.now() + EXIT_TIMEOUT_MS; browserOn(browserDir); await sleep(RECHECK_MS)) {
    if (Date.now() > until)
      throw new Error(`A browser (process ${browserOn(browserDir)}) has the profile open. Close it first.`);
  }
  for (const name of ['Lock', 'Socket', 'Cookie']) rmSync(join(browserDir, `Singleton${name}`), { force: true });
}

/** Only one browser can have a profile open, so a second command waits. Returns a function that unlocks. */
export async function lockProfile(
  dir: string,
  browserDir: string,
  onWait: (message: string) => void,
): Promise<() => void> {
  const socket = socketFor(dir);
  const busy = `Another Gleaner command is using the profile ${dir}.`;
  const until = Date.now() + LOCK_TIMEOUT_MS;
  for (let tries = 1; Date.now() < until; tries++) {
    const server = await listen(socket);
    if (server) {
      await awaitBrowserExit(browserDir).catch((error: unknown) => {
        server.close();
        throw error;
      });
      return () => void server.close();
    }
    if (tries === 3) onWait(`${busy} Waiting for it; to run beside it, give another --profile.`);
    await removeIfDead(socket);
    await sleep(RECHECK_MS);
  }
  throw new Error(`${busy} Try again when it has ended, or give another --profile.`);
}
