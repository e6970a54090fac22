import type { JSX } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import { browser } from 'wxt/browser';
import { messageOf } from '../../utils/core/errors';
import { filesDownload } from '../../utils/data/export/download';
import type { Run } from '../../utils/model/run/types';
import { deliverFiles, owedFiles, type OwedFiles } from '../../utils/ui/builder/owed-files';
import { saveFile } from '../ui/files';
import { Notice } from '../ui/notice';
import { useRun } from './use-run';

export function useOwedFiles(): OwedFiles[] {
  const [owed, setOwed] = useState<OwedFiles[]>([]);
  useEffect(() => {
    const read = (): void => void owedFiles().then(setOwed);
    read();
    browser.storage.local.onChanged.addListener(read);
    return () => browser.storage.local.onChanged.removeListener(read);
  }, []);
  return owed;
}

export async function saveFilesOf(run: Run): Promise<void> {
  const { name, content } = await filesDownload(run.id, run.name);
  saveFile(name, content);
}

function Delivery({ runId, onFailure }: { runId: number; onFailure: (text: string) => void }): null {
  const { value: run } = useRun(runId);
  useEffect(() => {
    if (run === undefined) return;
    deliverFiles(runId, run, saveFilesOf).catch((error: unknown) =>
      onFailure(`The files of “${run?.name}” were not saved. Open that run to try again. ${messageOf(error)}`),
    );
  }, [run === null || (run && (run.stop?.reason ?? 'on'))]);
  return null;
}

/** Saves the ZIP of each run that owes one, whatever the page shows. */
export function FilesDelivery(): JSX.Element {
  const [failure, setFailure] = useState<string>();
  return (
    <>
      {useOwedFiles().map(({ runId }) => (
        <Delivery key={runId} runId={runId} onFailure={setFailure} />
      ))}
      {failure && (
        <Notice tone="error">
          <p>{failure}</p>
          <button onClick={() => setFailure(undefined)}>Close</button>
        </Notice>
      )}
    </>
  );
}
