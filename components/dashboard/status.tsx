import type { JSX } from 'preact';
import { EXIT, verdictOf } from '../../utils/data/report/verdict';
import type { Run } from '../../utils/model/run/types';

export function Status({ run }: { run: Run }): JSX.Element {
  const { code, label, isGood } = verdictOf(run);
  const isTrouble = code !== EXIT.complete && code !== EXIT.interrupted;
  return <span class={`status ${isGood ? 'good' : isTrouble ? 'warning' : ''}`}>{label}</span>;
}

/** A run in one line, leading to its page. */
export const RunLine = ({ run }: { run: Run }): JSX.Element => (
  <span class="break">
    <Status run={run} /> <a href={`#/runs/${run.id}`}>{verdictOf(run).sentence}</a>
  </span>
);
