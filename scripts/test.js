import { build, buildFirefox } from './build.js';
import { run } from './run.js';
import { installBrowser, installPackages, installSystemPackages } from './setup.js';

const only = process.argv.slice(2);

installPackages();
await build();
buildFirefox();
await installBrowser();
installSystemPackages({
  git: 'git --version',
  'redis-server': 'redis-server --version',
  'firefox-esr': 'firefox-esr --version || firefox --version',
});
if (!only.length) {
  run('prettier', ['--check', '--log-level', 'warn', '.']);
  run('eslint', ['.']);
  run('tsc', []);
}
run('vitest', ['run', ...only], { toStdout: true });
