// What a fresh machine lacks. Nothing here may import a package before `installPackages` has run.
import { spawnSync } from 'node:child_process';
import { existsSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT, run } from './run.js';

export const modifiedAt = (path) => statSync(path, { throwIfNoEntry: false })?.mtimeMs ?? 0;

export function installPackages(dir = ROOT) {
  const installed = modifiedAt(join(dir, 'node_modules', '.package-lock.json'));
  if (installed >= modifiedAt(join(dir, 'package-lock.json'))) return;
  console.error('Installing packages…');
  run('npm', ['ci', '--include=dev', '--ignore-scripts', '--no-audit', '--no-fund', '--loglevel=error'], { cwd: dir });
}

const canUseApt = () => process.getuid?.() === 0 && existsSync('/etc/debian_version');

function aptInstall(packages) {
  console.error(`Installing ${packages.join(', ')}…`);
  const env = { DEBIAN_FRONTEND: 'noninteractive' };
  run('apt-get', ['update', '-qq'], { env });
  run('sh', ['-c', `apt-get install -y -qq --no-install-recommends ${packages.join(' ')} > /dev/null`], { env });
}

/** Takes Debian packages, each with a command that succeeds once it is installed. */
export function installSystemPackages(wanted) {
  const missing = Object.keys(wanted).filter((name) => spawnSync(wanted[name], { shell: true }).status !== 0);
  if (!missing.length) return;
  if (canUseApt()) return aptInstall(missing);
  console.error(`This needs ${missing.join(', ')}. Install with your system's package manager, and run this again.`);
  process.exit(1);
}

/** Needs the build. */
export async function installBrowser() {
  const { findBrowser, DOWNLOADS } = await import('../dist/cli/find.js');
  if (findBrowser()) return;
  // Ubuntu's package of that name is a snap, which cannot reach the extension's folder.
  if (canUseApt() && !existsSync('/etc/lsb-release')) return aptInstall(['chromium', 'fonts-liberation']);
  console.error('No browser was found. Downloading Chrome for Testing…');
  run('browsers', ['install', 'chrome@stable', '--path', DOWNLOADS]);
}
