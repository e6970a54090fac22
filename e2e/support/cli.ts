import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { fileURLToPath } from 'node:url';
import { onTestFinished } from 'vitest';
import { folder } from './folder';
import { NO_PAUSES } from './pace';

const MAIN = fileURLToPath(new URL('../../dist/cli/main.js', import.meta.url));

export const parseLines = (text) =>
  text
    .split('\n')
    .filter(Boolean)
    .map((line) => JSON.parse(line));

/** The built command line, in a folder of its own with a profile of its own. */
export function commandLine(env = {}) {
  const files = folder();
  function start(...args) {
    const child = spawn(process.execPath, [MAIN, ...args], {
      cwd: files.dir,
      stdio: ['ignore', 'pipe', 'pipe'],
      env: {
        ...process.env,
        GLEANER_PROFILE: files.path('profile'),
        GLEANER_BACKOFF_MS: `${NO_PAUSES.backoffMs}`,
        ...env,
      },
    });
    const output = { stdout: '', stderr: '' };
    for (const name of ['stdout', 'stderr'])
      child[name].setEncoding('utf8').on('data', (text) => (output[name] += text));
    const done = once(child, 'close').then(([code]) => ({
      ...output,
      code,
      get rows() {
        return parseLines(output.stdout);
      },
    }));
    onTestFinished(async () => {
      child.kill('SIGKILL');
      await done;
    });
    /** Resolves once standard error matches. */
    async function says(pattern) {
      while (!pattern.test(output.stderr)) await once(child.stderr, 'data');
    }
    return { child, done, says };
  }
  return { ...files, start, run: (...args) => start(...args).done };
}
