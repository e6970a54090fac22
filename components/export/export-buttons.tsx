import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import { csvOptionsFor, writeSeparated } from '../../utils/data/encode/csv';
import { tableDownload, type Download } from '../../utils/data/export/download';
import type { ExportOptions, Table, TableHead } from '../../utils/model/table/table';
import { saveFile } from '../ui/files';
import { useAction } from '../ui/hooks';
import { Icon } from '../ui/icon';
import { Notice } from '../ui/notice';
import { ExportForm } from './export-form';

interface ExportButtonsProps {
  head: TableHead;
  /** The rows as they stand at the click. */
  table: () => Promise<Table>;
  /** Set if the run has files. */
  files?: () => Promise<Download>;
  isMain: boolean;
}

const MAX_COPIED = 50_000_000;

async function copyForSheet(table: Table, { decimal }: ExportOptions): Promise<void> {
  let text = '';
  for await (const part of writeSeparated(table, { separator: '\t', decimal })) {
    if ((text += part).length > MAX_COPIED) throw new Error('This is too much to copy. Save it as a file.');
  }
  await navigator.clipboard.writeText(text);
}

export function ExportButtons({ head, table, files, isMain }: ExportButtonsProps): JSX.Element {
  const { run, isBusy, error } = useAction();
  const [isOpen, setIsOpen] = useState(false);
  const [notes, setNotes] = useState<string[]>([]);
  const onNote = (note: string): void => setNotes((before) => [...before, note]);
  const start = (work: () => Promise<Download | void>): void => {
    setNotes([]);
    run(() => work().then((made) => made && saveFile(made.name, made.content)))();
  };
  const save = (ending: string, options: ExportOptions = {}): void =>
    start(async () => tableDownload(await table(), ending, { ...options, onNote }));
  const copy = (options: ExportOptions): void =>
    start(async () => copyForSheet(await table(), options).then(() => onNote('Copied. Paste it into a sheet.')));
  return (
    <div class="stack export">
      {(error || notes.length > 0 || isOpen) && (
        <div class="stack export-choices">
          {error && <Notice tone="error">{error}</Notice>}
          {notes.length > 0 && <Notice>{notes.join('\n')}</Notice>}
          {isOpen && <ExportForm head={head} isBusy={isBusy} onSave={save} onCopy={copy} />}
        </div>
      )}
      {files && (
        <button disabled={isBusy} onClick={() => start(files)}>
          <Icon name="download" /> Save the files as a ZIP
        </button>
      )}
      <div class="row">
        <button
          class={isMain ? 'primary large grow' : 'large grow'}
          disabled={isBusy}
          onClick={() => save('csv', csvOptionsFor(navigator.language))}
        >
          <Icon name="download" /> {isBusy ? 'Exporting…' : 'Export CSV'}
        </button>
        <button class="large" disabled={isBusy} onClick={() => save('xlsx')}>
          Excel
        </button>
        <button class="large" disabled={isBusy} onClick={() => save('json')}>
          JSON
        </button>
        <button
          class="large"
          aria-label="More formats"
          title="More formats"
          aria-expanded={isOpen}
          onClick={() => {
            setNotes([]);
            setIsOpen(!isOpen);
          }}
        >
          <Icon name={isOpen ? 'close' : 'more'} />
        </button>
      </div>
    </div>
  );
}
