import { cpSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { ROOT, run } from './run.js';
import { installPackages, modifiedAt } from './setup.js';

const SOURCES = ['cli', 'components', 'entrypoints', 'public', 'scripts', 'utils'];
const SETTINGS = ['package.json', 'package-lock.json', 'wxt.config.ts'];
export const dist = (...parts) => join(ROOT, 'dist', ...parts);

/** A headless browser cannot answer a permission prompt, so the command line's copy has its access from the start. */
function copyWithAccess() {
  rmSync(dist('chrome-granted'), { recursive: true, force: true });
  cpSync(dist('chrome-mv3'), dist('chrome-granted'), { recursive: true });
  const { optional_host_permissions, ...manifest } = JSON.parse(readFileSync(dist('chrome-mv3', 'manifest.json')));
  const granted = { ...manifest, version_name: 'command line', host_permissions: optional_host_permissions };
  writeFileSync(dist('chrome-granted', 'manifest.json'), JSON.stringify(granted));
}

async function buildCommandLine() {
  const { build } = await import('esbuild');
  rmSync(dist('cli'), { recursive: true, force: true });
  await build({
    absWorkingDir: ROOT,
    entryPoints: { main: 'cli/main.ts', index: 'cli/library/index.ts', find: 'cli/browser/find.ts' },
    outdir: dist('cli'),
    bundle: true,
    splitting: true,
    format: 'esm',
    platform: 'node',
    target: 'node20',
    // Node takes a quarter of a second to find and read the packages' files one by one.
    external: ['bullmq', 'ioredis', 'chromium-bidi'],
    // Its other build loads its parts in a way that no bundler can follow.
    alias: { 'jsonc-parser': 'jsonc-parser/lib/esm/main.js' },
    banner: {
      js: "import { createRequire as requireFrom } from 'node:module'; const require = requireFrom(import.meta.url);",
    },
    logLevel: 'warning',
  });
}

export const FIREFOX_BUILD = ['build', '--browser', 'firefox', '--level', 'warn'];

export async function build() {
  console.error('Building…');
  run('wxt', ['build', '--level', 'warn']);
  copyWithAccess();
  await buildCommandLine();
}

/** Whether a source has changed since this file of `dist` was made. */
export function isStale(...parts) {
  const sources = SOURCES.flatMap((dir) =>
    readdirSync(join(ROOT, dir), { recursive: true }).map((path) => join(dir, path)),
  );
  const builtAt = modifiedAt(dist(...parts));
  return [...SOURCES, ...sources, ...SETTINGS].some((path) => modifiedAt(join(ROOT, path)) > builtAt);
}

export async function buildIfStale() {
  installPackages();
  if (isStale('cli', 'main.js')) await build();
}

if (process.argv[1] === fileURLToPath(import.meta.url)) {
  installPackages();
  await build();
}
