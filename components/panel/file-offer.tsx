import type { JSX } from 'preact';
import { counted } from '../../utils/core/words';
import { BEHIND_BUTTON } from '../../utils/model/table/page-table';
import { withFileButtons } from '../../utils/ui/builder/file-columns';
import { Notice } from '../ui/notice';
import type { PageTools } from './page-tools';

/** Offers the files that the rows' buttons bring. */
export function FileOffer({ tools }: { tools: PageTools }): JSX.Element | null {
  const { preview, editable, columns, edit } = tools;
  if (!preview.fileButtons || !preview.isList) return null;
  const { select, count, label } = preview.fileButtons;
  const taken = columns.find(
    ({ field, values }) => field.type === 'file' && (field.select === select || values.includes(BEHIND_BUTTON)),
  );
  if (taken?.field.omit) return null;
  if (taken) {
    return (
      <Notice tone="good">
        <p class="break">Gleaner presses each row’s button as it scrapes, and saves the files as a ZIP.</p>
      </Notice>
    );
  }
  return (
    <div class="row offer">
      <p class="break grow">
        {counted(count, 'row has', 'rows have')} a file behind “{label}”.
      </p>
      <button onClick={() => edit(() => withFileButtons(editable, columns, select))}>Get the files</button>
    </div>
  );
}
