// What the npm package carries. npm runs this as it packs, and as it installs from git.
import { build } from './build.js';
import { run } from './run.js';

await build();
run('dts-bundle-generator', [
  '--silent',
  '--no-check',
  '--no-banner',
  '--export-referenced-types=false',
  '--project',
  'tsconfig.json',
  '-o',
  'dist/index.d.ts',
  'cli/library/index.ts',
]);
