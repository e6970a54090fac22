import { build, buildFirefox } from './build.js';
import { check } from './check.js';
import { run } from './run.js';
import { installBrowser, installPackages, installSystemPackages } from './setup.js';

const only = process.argv.slice(2);

installPackages();
await build();
buildFirefox();
await installBrowser();
installSystemPackages({
  git: 'git --version',
  openssl: 'openssl version',
  xvfb: 'command -v Xvfb',
  openbox: 'command -v openbox',
  wmctrl: 'command -v wmctrl',
  'x11-utils': 'command -v xmessage',
  'redis-server': 'redis-server --version',
  'firefox-esr': 'firefox-esr --version || firefox --version',
});
if (!only.length && !(await check())) process.exit(1);
run('vitest', ['run', ...only], { toStdout: true });
