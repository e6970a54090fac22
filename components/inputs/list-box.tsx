import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import { InputError } from '../../utils/core/errors';
import { MAX_SHEET_BYTES } from '../../utils/model/input/limits';
import { FileButton, textOfFile } from '../ui/files';
import { useAction } from '../ui/hooks';
import { Notice } from '../ui/notice';
import { Box } from './box';

interface ListBoxProps {
  label: string;
  text: string;
  fault?: string;
  notes: string[];
  onInput: (text: string) => void;
  /** What the box is to hold of a file's text, if not all of it. */
  fromFile?: (text: string, onNote: (note: string) => void) => string;
}

/** Lines or a table, typed, pasted from a spreadsheet or read from a file. */
export function ListBox({ label, text, fault, notes, onInput, fromFile }: ListBoxProps): JSX.Element {
  const { run, error } = useAction();
  const [fileNotes, setFileNotes] = useState<string[]>([]);
  async function take(file: File): Promise<void> {
    if (/\.(?:xls[xmb]?|ods|numbers)$/i.test(file.name))
      throw new InputError(`${file.name} is a workbook. Copy its cells and paste them here, or save it as CSV.`);
    const told: string[] = [];
    const tell = (note: string): void => void told.push(note);
    const whole = await textOfFile(file, MAX_SHEET_BYTES, tell);
    onInput(fromFile?.(whole, tell) ?? whole);
    setFileNotes(told);
  }
  const type = (typed: string): void => {
    setFileNotes([]);
    if (error) run(async () => {})();
    onInput(typed);
  };
  const told = [...fileNotes, ...notes];
  return (
    <>
      <Box label={label} lines={4} value={text} fault={error ?? fault} onInput={type} />
      {told.length > 0 && <Notice>{told.join('\n')}</Notice>}
      <div class="row">
        <FileButton accept=".csv,.tsv,.txt" onFile={(file) => run(() => take(file))()}>
          Open a CSV file…
        </FileButton>
      </div>
    </>
  );
}
