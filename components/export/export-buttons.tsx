import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import { csvOptionsFor } from '../../utils/data/encode/csv';
import { clipboardText, tableDownload, type Download } from '../../utils/data/export/download';
import { sqliteDownload } from '../../utils/data/export/sqlite/download';
import type { ShownTable } from '../../utils/model/table/shown';
import type { ExportOptions, TableHead } from '../../utils/model/table/table';
import { saveFile } from '../ui/files';
import { useAction } from '../ui/hooks';
import { Icon } from '../ui/icon';
import { Notice } from '../ui/notice';
import { ExportForm } from './export-form';

interface ExportButtonsProps {
  head: TableHead;
  /** The rows as they stand at the click. */
  table: () => Promise<ShownTable>;
  /** Set if the run has files. */
  files?: () => Promise<Download>;
  isMain: boolean;
}

export function ExportButtons({ head, table, files, isMain }: ExportButtonsProps): JSX.Element {
  const { run, isBusy, error } = useAction();
  const [isOpen, setIsOpen] = useState(false);
  const [notes, setNotes] = useState<string[]>([]);
  const onNote = (note: string): void => setNotes((before) => [...before, note]);
  const start = (work: () => Promise<Download | void>): void => {
    // The buttons stay enabled meanwhile, since a disabled one loses the focus.
    if (isBusy) return;
    setNotes([]);
    run(() => work().then((made) => made && saveFile(made.name, made.content)))();
  };
  const save = (ending: string, options: ExportOptions = {}): void =>
    start(async () =>
      ending === 'sqlite'
        ? sqliteDownload(await table(), { ...options, onNote })
        : tableDownload(await table(), ending, { ...options, onNote }),
    );
  const copy = (options: ExportOptions): void =>
    start(async () => {
      await navigator.clipboard.writeText(await clipboardText(await table(), { ...options, onNote }));
      onNote('Copied. Paste it into a sheet.');
    });
  return (
    <div class="stack export">
      {files && (
        <button aria-disabled={isBusy} onClick={() => start(files)}>
          <Icon name="download" /> Save the files as a ZIP
        </button>
      )}
      <div class="row">
        <button
          class={isMain ? 'primary large grow' : 'large grow'}
          aria-disabled={isBusy}
          onClick={() => save('csv', csvOptionsFor(navigator.language))}
        >
          <Icon name="download" /> {isBusy ? 'Exporting…' : 'Export CSV'}
        </button>
        <button class="large" aria-disabled={isBusy} onClick={() => save('xlsx')}>
          Excel
        </button>
        <button class="large" aria-disabled={isBusy} onClick={() => save('json')}>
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
      {(error || notes.length > 0 || isOpen) && (
        <div class="stack export-choices">
          {isOpen && <ExportForm head={head} isBusy={isBusy} onSave={save} onCopy={copy} />}
          {error && <Notice tone="error">{error}</Notice>}
          {notes.length > 0 && <Notice>{notes.join('\n')}</Notice>}
        </div>
      )}
    </div>
  );
}
