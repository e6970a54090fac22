import type { JSX } from 'preact';
import { EXIT, verdictOf } from '../../utils/report/verdict';
import type { Run } from '../../utils/store/types';

export function Status({ run }: { run: Run }): JSX.Element {
  const { code, status } = verdictOf(run);
  return (
    <span class={`status ${code === EXIT.complete ? 'good' : code === EXIT.interrupted ? '' : 'warning'}`}>
      {status}
    </span>
  );
}

/** A run in one line, leading to its page. */
export const RunLine = ({ run }: { run: Run }): JSX.Element => (
  <span class="break">
    <Status run={run} /> <a href={`#/runs/${run.id}`}>{verdictOf(run).sentence}</a>
  </span>
);
