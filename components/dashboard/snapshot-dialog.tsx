import type { JSX } from 'preact';
import { snapshotOf } from '../../utils/data/store/snapshots';
import type { Task } from '../../utils/model/run/types';
import { Dialog } from '../ui/dialog';
import { saveFile } from '../ui/files';
import { useLoaded } from '../ui/hooks';

const MAX_SHOWN_LENGTH = 100_000;

export function SnapshotDialog({ task, onClose }: { task: Task; onClose: () => void }): JSX.Element {
  const { value, isLoading } = useLoaded(() => snapshotOf(task), [task.key]);
  return (
    <Dialog title="What the site sent" onClose={onClose}>
      {!value && !isLoading && <p>The site sent no page, so there is nothing to show.</p>}
      {value && (
        <>
          {value.picture && <img class="snapshot" src={value.picture} alt="The page as it was shown" />}
          <textarea
            class="code"
            aria-label="The code of the page"
            rows={value.picture ? 8 : 18}
            readOnly
            value={value.html.slice(0, MAX_SHOWN_LENGTH)}
          />
          <button onClick={() => saveFile('failed-page.html.txt', new Blob([value.html]))}>Save as a file</button>
        </>
      )}
    </Dialog>
  );
}
