import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import { formatCount } from '../../utils/core/words';
import type { Value } from '../../utils/model/run/types';
import { addressesIn } from '../../utils/ui/builder/addresses';
import type { ColumnView } from '../../utils/ui/builder/column-views';
import { samplesOf } from '../../utils/ui/builder/samples';

const MAX_THUMBNAILS = 6;
const MAX_SAMPLE_LENGTH = 120;

/** Every address of a site begins alike, so its end is what tells rows apart. */
export const shortened = (text: string): string =>
  text.replace(/^https?:\/\/[^/]+(?=\/.)/, '…').slice(0, MAX_SAMPLE_LENGTH);

/** How many of the page's rows have a value. */
export function Fullness({ column: { filled, values } }: { column: ColumnView }): JSX.Element {
  const words = `${formatCount(filled)} of ${formatCount(values.length)}`;
  return (
    <span class={filled ? 'fullness muted' : 'fullness caution'} title={`${words} rows on this page have a value`}>
      {words}
      <span style={{ '--share': `${(100 * filled) / values.length}%` }} />
    </span>
  );
}

export const SampleTexts = ({ values }: { values: Value[] }): JSX.Element => (
  <>
    {samplesOf(values).map((text, row) => (
      <span key={row} class="clip sample" dir="auto" title={text.slice(0, MAX_SAMPLE_LENGTH * 4)}>
        {shortened(text)}
      </span>
    ))}
  </>
);

export function Samples({ column, mayLoad }: { column: ColumnView; mayLoad: (url: string) => boolean }): JSX.Element {
  const [hasFailed, setHasFailed] = useState(false);
  const pictures = column.isPicture && !hasFailed ? addressesIn(column).filter(mayLoad).slice(0, MAX_THUMBNAILS) : [];
  const kind = column.field.type === 'date' ? 'dates' : 'numbers';
  return (
    <>
      <p class="row samples muted">
        {pictures.map((url, i) => (
          <img key={i} src={url} alt={shortened(url)} referrerpolicy="no-referrer" onError={() => setHasFailed(true)} />
        ))}
        {!pictures.length && <SampleTexts values={column.values} />}
        {!column.filled && <i>Empty on this page</i>}
      </p>
      {column.isFlagged && <p class="samples caution">Some values are not clear as {kind}, and stay as written.</p>}
    </>
  );
}
