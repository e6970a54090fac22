import { build } from './build.js';
import { run } from './run.js';
import { installBrowser, installSystemPackages } from './setup.js';

const only = process.argv.slice(2);

await build();
await installBrowser();
if (!only.length) {
  installSystemPackages({
    git: 'git --version',
    'redis-server': 'redis-server --version',
    'firefox-esr': 'firefox-esr --version || firefox --version',
  });
  run('prettier', ['--check', '--log-level', 'warn', '.']);
  run('eslint', ['.']);
  run('tsc', []);
}
run('vitest', ['run', ...only], { toStdout: true });
