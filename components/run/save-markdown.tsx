import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import { markdownDownload } from '../../utils/data/export/download';
import type { Run } from '../../utils/model/run/types';
import { saveFile } from '../ui/files';
import { useAction } from '../ui/hooks';
import { Icon } from '../ui/icon';
import { Notice } from '../ui/notice';

/** Gives the pages of a map that kept their text. */
export function SaveMarkdown({ run }: { run: Run }): JSX.Element {
  const action = useAction();
  const [note, setNote] = useState<string>();

  async function save(): Promise<void> {
    const { name, content, notes } = await markdownDownload(run.id, run.name);
    saveFile(name, content);
    setNote(notes.join(' '));
  }

  return (
    <>
      <div class="row">
        <button class="grow" disabled={action.isBusy} onClick={action.run(save)}>
          <Icon name="download" /> Save the Markdown as a ZIP
        </button>
      </div>
      {note && (
        <p class="break" role="status">
          {note}
        </p>
      )}
      {action.error && <Notice tone="error">{action.error}</Notice>}
    </>
  );
}
