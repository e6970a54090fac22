import { buildIfStale } from './build.js';
import { installBrowser } from './setup.js';

await buildIfStale();
if (!process.argv.some((argument) => /^--(?:browser|help|version)\b/.test(argument))) await installBrowser();

// npm runs scripts in the project's folder, but the user's paths begin in their own.
process.chdir(process.env.INIT_CWD ?? '.');
await import('../dist/cli/main.js');
