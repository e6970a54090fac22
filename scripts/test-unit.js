import { run } from './run.js';
import { installPackages } from './setup.js';

installPackages();
run('wxt', ['prepare', '--level', 'warn']);
run('vitest', ['run', '--project', 'unit', ...process.argv.slice(2)], { toStdout: true });
