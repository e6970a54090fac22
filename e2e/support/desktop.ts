import { execFile, spawn } from 'node:child_process';
import { once } from 'node:events';
import { promisify } from 'node:util';
import { onTestFinished } from 'vitest';
import { eventually } from './browser';

/** An X display with a window manager, on which a covered or minimised window is really hidden. */
export async function desktop(whenDone = onTestFinished) {
  // Without -noreset, a first client that leaves before the window manager has connected restarts the server under it.
  const server = spawn('Xvfb', ['-noreset', '-displayfd', '1', '-screen', '0', '1440x1000x24', '-nolisten', 'tcp']);
  const programs = [server];
  whenDone(() => programs.reverse().forEach((program) => program.kill()));
  const [number] = await once(server.stdout, 'data');
  const env = { ...process.env, DISPLAY: `:${String(number).trim()}` };
  const start = (command, ...args) => programs.push(spawn(command, args, { env, stdio: 'ignore' }));
  const run = async (command, ...args) => (await promisify(execFile)(command, args, { env })).stdout;
  start('openbox');
  await eventually(() => run('wmctrl', '-m'));
  return {
    env,
    async cover() {
      start('xmessage', '-title', 'cover', 'Another program');
      await eventually(() => run('wmctrl', '-r', 'cover', '-b', 'add,fullscreen,above'));
    },
    windows: async () => (await run('wmctrl', '-l')).trim().split('\n'),
    focused: () => run('xprop', '-root', '_NET_ACTIVE_WINDOW'),
  };
}
