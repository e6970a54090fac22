const LISTED_FROM_MS = 2000;

const totalsOf = (modules) =>
  ['passed', 'failed', 'skipped']
    .map((state) => `${modules.flatMap(({ children }) => [...children.allTests(state)]).length} ${state}`)
    .join(', ');

const timeLine = (ms, name) => `${(ms / 1000).toFixed(1).padStart(7)} s  ${name}`;

function timingsOf(modules) {
  const files = modules
    .map((module) => ({ name: module.task.name, ms: module.diagnostic().duration }))
    .sort((a, b) => b.ms - a.ms);
  const lines = files.filter(({ ms }) => ms >= LISTED_FROM_MS).map(({ ms, name }) => timeLine(ms, name));
  const quick = files.slice(lines.length);
  const quickMs = quick.reduce((sum, { ms }) => sum + ms, 0);
  return quick.length ? [...lines, timeLine(quickMs, `quick files (${quick.length})`)] : lines;
}

/** A Vitest reporter: each file's time, slowest first, and one plain closing line for whatever reads the log. */
export const closingReport = {
  onTestRunEnd(modules) {
    process.once('exit', () => console.log([...timingsOf(modules), totalsOf(modules)].join('\n')));
  },
};
