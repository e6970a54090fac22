import { spawn, spawnSync } from 'node:child_process';
import { constants, setPriority } from 'node:os';
import { delimiter, join } from 'node:path';
import { fileURLToPath } from 'node:url';

export const ROOT = fileURLToPath(new URL('..', import.meta.url));

// Windows starts the .cmd files of npm and its packages only through a shell.
const IS_WINDOWS = process.platform === 'win32';

/** Backslashes before a quote are doubled, as a Windows program expects when it splits its command line. */
function quoteForCmd(word) {
  if (/^[\w./:\\@=-]+$/.test(word)) return word;
  return `"${word.replace(/(\\*)("|$)/g, (_, slashes, quote) => slashes + slashes + quote + quote)}"`;
}

/** What to spawn. With a shell, Node joins the words with spaces and quotes none of them. */
export function spawnable(command, args, isWindows = IS_WINDOWS) {
  return isWindows ? [[command, ...args].map(quoteForCmd).join(' '), []] : [command, args];
}

const optionsFor = ({ env, cwd = ROOT }) => ({
  cwd,
  shell: IS_WINDOWS,
  env: { ...process.env, PATH: join(ROOT, 'node_modules', '.bin') + delimiter + process.env.PATH, ...env },
});

const failure = (command, args, error) =>
  `"${[command, ...args].join(' ')}" failed${error ? `: ${error.message}` : '.'}`;

/** Runs a program in the project's folder, and ends this script if it fails. Standard output is kept for data. */
export function run(command, args, { toStdout, ...options } = {}) {
  const { status, error } = spawnSync(...spawnable(command, args), {
    ...optionsFor(options),
    stdio: ['ignore', toStdout ? 1 : 2, 2],
  });
  if (status === 0) return;
  console.error(failure(command, args, error));
  process.exit(status ?? 1);
}

/**
 * Runs a program beside others, and resolves to whether it succeeded. Unless `isShown`, its output is shown only if it
 * fails. With `yields`, it takes the processor time that others leave.
 */
export function start(command, args, { isShown = false, yields = false } = {}) {
  const pipe = isShown ? 'inherit' : 'pipe';
  const child = spawn(...spawnable(command, args), { ...optionsFor({}), stdio: ['ignore', pipe, pipe] });
  if (yields && child.pid) setPriority(child.pid, constants.priority.PRIORITY_BELOW_NORMAL);
  const output = [];
  for (const stream of [child.stdout, child.stderr]) stream?.on('data', (chunk) => output.push(chunk));
  return new Promise((resolve) => {
    child.on('error', (error) => output.push(Buffer.from(`${error.message}\n`)));
    child.on('close', (status) => {
      if (status !== 0 && !isShown) console.error(`${Buffer.concat(output)}${failure(command, args)}`);
      resolve(status === 0);
    });
  });
}
