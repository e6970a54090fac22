import { existsSync, mkdirSync, readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { join, resolve, sep } from 'node:path';
import { parseArgs } from 'node:util';
import { build, dist, FIREFOX_BUILD } from './build.js';
import { ROOT, run } from './run.js';
import { installPackages } from './setup.js';

const { values: flags } = parseArgs({ options: { 'no-build': { type: 'boolean' }, out: { type: 'string' } } });
const out = resolve(flags.out ?? dist());

installPackages();
if (!flags['no-build']) {
  await build();
  run('wxt', FIREFOX_BUILD);
}
const { zipSync } = await import('fflate');
const { version } = JSON.parse(readFileSync(new URL('../package.json', import.meta.url)));

function filesOf(browser) {
  const built = (path = '') => dist(`${browser}-mv3`, path);
  const paths = readdirSync(built(), { recursive: true }).filter((path) => statSync(built(path)).isFile());
  return Object.fromEntries(paths.map((path) => [path.replaceAll(sep, '/'), readFileSync(built(path))]));
}

/** The Chrome Web Store gives an extension its own key, and refuses one that has another. */
function withoutKey(files) {
  const { key, ...manifest } = JSON.parse(files['manifest.json']);
  return { ...files, 'manifest.json': Buffer.from(JSON.stringify(manifest)) };
}

const pathOf = (name) => join(out, `gleaner-${version}-${name}.zip`);
const tell = (name, use) => console.error(`${pathOf(name)}\n  ${use}`);

function write(name, files, use) {
  writeFileSync(pathOf(name), zipSync(files));
  tell(name, use);
}

mkdirSync(out, { recursive: true });
// Without the key, Chrome takes the id from the folder's path, and a moved or newer folder would open with no runs.
write(
  'unpacked',
  filesOf('chrome'),
  'For Chrome and Edge: unzip it, then press "Load unpacked" in chrome://extensions.',
);
write(
  'firefox',
  filesOf('firefox'),
  'For Firefox: press "Load Temporary Add-on…" in about:debugging. Also for Mozilla to sign.',
);
write('chrome', withoutKey(filesOf('chrome')), 'Only for uploading to the Chrome Web Store.');
if (existsSync(join(ROOT, '.git'))) {
  run('git', ['archive', '-o', pathOf('sources'), 'HEAD']);
  tell('sources', "Only for Mozilla's reviewers, who ask for the sources of a bundle.");
} else {
  console.error("This is no git checkout, so the sources for Mozilla's reviewers were not packed.");
}
