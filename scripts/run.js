import { spawnSync } from 'node:child_process';
import { delimiter, join } from 'node:path';
import { fileURLToPath } from 'node:url';

export const ROOT = fileURLToPath(new URL('..', import.meta.url));

/** Runs a program in the project's folder, and ends this script if it fails. Standard output is kept for data. */
export function run(command, args, { env, toStdout, cwd = ROOT } = {}) {
  const { status, error } = spawnSync(command, args, {
    cwd,
    stdio: ['ignore', toStdout ? 1 : 2, 2],
    shell: process.platform === 'win32',
    env: { ...process.env, PATH: join(ROOT, 'node_modules', '.bin') + delimiter + process.env.PATH, ...env },
  });
  if (status === 0) return;
  console.error(`"${command} ${args.join(' ')}" failed${error ? `: ${error.message}` : '.'}`);
  process.exit(status ?? 1);
}
