// What the npm package carries. npm runs this as it packs, and as it installs from git.
import { readFileSync, writeFileSync } from 'node:fs';
import { build, dist, isStale } from './build.js';
import { run } from './run.js';

// An install from git runs this twice in a row.
if (!isStale('index.d.ts') && !isStale('cli', 'main.js')) process.exit(0);

await build();
// The generator reads only what its entry leads to, which has to include WXT's global types.
writeFileSync(dist('types.ts'), `/// <reference path="../.wxt/wxt.d.ts" />\nexport * from '../cli/library/index';\n`);
run('dts-bundle-generator', [
  '--silent',
  '--no-check',
  '--no-banner',
  '--export-referenced-types=false',
  '--project',
  'tsconfig.json',
  '-o',
  'dist/index.d.ts',
  'dist/types.ts',
]);
// It loses the import that passes through utils/core/zod.ts.
writeFileSync(dist('index.d.ts'), `import type { z } from 'zod';\n${readFileSync(dist('index.d.ts'))}`);
