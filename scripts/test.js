// Most steps use one core, so each runs beside another.
import { build, FIREFOX_BUILD } from './build.js';
import { check } from './check.js';
import { run, start } from './run.js';
import { installBrowser, installPackages } from './setup.js';

const only = process.argv.slice(2);

const tools = start('node', ['scripts/test-tools.js'], { isShown: true });
installPackages();
// Otherwise both builds would write these types at once.
run('wxt', ['prepare', '--level', 'warn']);
const firefoxBuild = start('wxt', FIREFOX_BUILD);
await build();
if (!(await tools) || !(await firefoxBuild)) process.exit(1);

const checks = only.length ? true : check({ atOnce: 1, yields: true });
await installBrowser();
const testsPassed = await start('vitest', ['run', ...only], { isShown: true });
const checksPassed = await checks;
if (!checksPassed) console.error('A static check failed. Its output is above, and "npm run check" repeats it.');
process.exitCode = testsPassed && checksPassed ? 0 : 1;
