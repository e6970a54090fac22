import type { JSX } from 'preact';
import { safeName } from '../../utils/export/file-name';
import { FORMATS, type FormatName } from '../../utils/export/formats';
import { runTable } from '../../utils/store/run-table';
import { saveFile } from '../ui/files';
import { useAction } from '../ui/hooks';
import { Icon } from '../ui/icon';
import { Notice } from '../ui/notice';

async function exportRun(runId: number, name: FormatName): Promise<void> {
  const table = await runTable(runId);
  const { mime, write } = FORMATS[name];
  const parts: Blob[] = [];
  for await (const chunk of write(table)) parts.push(new Blob([chunk as BlobPart]));
  saveFile(`${safeName(table.name)}.${name}`, new Blob(parts, { type: mime }));
}

export function ExportButtons({ runId, isMain }: { runId: number; isMain: boolean }): JSX.Element {
  const { run, isBusy, error } = useAction();
  return (
    <div class="stack">
      {error && <Notice tone="error">{error}</Notice>}
      <div class="row">
        <button
          class={isMain ? 'primary large grow' : 'large grow'}
          disabled={isBusy}
          onClick={run(() => exportRun(runId, 'csv'))}
        >
          <Icon name="download" /> Export CSV
        </button>
        <button class="large" disabled={isBusy} onClick={run(() => exportRun(runId, 'json'))}>
          JSON
        </button>
      </div>
    </div>
  );
}
