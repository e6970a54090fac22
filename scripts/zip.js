import { readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { join, resolve, sep } from 'node:path';
import { parseArgs } from 'node:util';
import { build, buildFirefox, dist } from './build.js';
import { run } from './run.js';
import { installPackages } from './setup.js';

const { values: flags } = parseArgs({ options: { 'no-build': { type: 'boolean' }, out: { type: 'string' } } });
const out = resolve(flags.out ?? dist());

installPackages();
if (!flags['no-build']) {
  await build();
  buildFirefox();
}
const { zipSync } = await import('fflate');
const { version } = JSON.parse(readFileSync(new URL('../package.json', import.meta.url)));

for (const browser of ['chrome', 'firefox']) {
  const built = (path = '') => dist(`${browser}-mv3`, path);
  const paths = readdirSync(built(), { recursive: true }).filter((path) => statSync(built(path)).isFile());
  const files = Object.fromEntries(paths.map((path) => [path.replaceAll(sep, '/'), readFileSync(built(path))]));
  // The Chrome Web Store gives an extension its own key, and refuses one that has another.
  const { key, ...manifest } = JSON.parse(files['manifest.json']);
  writeFileSync(
    join(out, `gleaner-${version}-${browser}.zip`),
    zipSync({ ...files, 'manifest.json': Buffer.from(JSON.stringify(manifest)) }),
  );
}
// Mozilla's reviewers ask for the sources of a bundle.
run('git', ['archive', '-o', join(out, `gleaner-${version}-sources.zip`), 'HEAD']);
console.error(`Wrote gleaner-${version}-chrome.zip, -firefox.zip and -sources.zip in ${out}.`);
