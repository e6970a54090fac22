import type { JSX } from 'preact';
import { counted, formatCount } from '../../utils/core/words';
import { inFrame } from '../../utils/model/messages/frame-lists';
import { tableOfViews, type ColumnView } from '../../utils/ui/builder/column-views';
import { missesList } from '../../utils/ui/builder/redesign';
import { showWide } from '../../utils/ui/builder/wide-preview';
import { Tick } from '../ui/choice';
import { useAction } from '../ui/hooks';
import { Icon, IconButton } from '../ui/icon';
import { Empty, Notice } from '../ui/notice';
import { ColumnList } from './column-list';
import type { Editing } from './draft';
import { ExactValues } from './exact-values';
import type { PageTools } from './page-tools';
import type { FrontTab } from './use-tab';

interface ListCardProps {
  tools: PageTools;
  editing: Editing;
  tab: FrontTab & { url: string };
  /** Opens one of the pages that a column links to. */
  onOpen: (column: ColumnView) => void;
}

function headline({ preview }: PageTools): string {
  if (!preview.isList) return 'This page as one row';
  const { rows, total } = preview;
  return `${counted(rows.length, 'row')} ${total && total > rows.length ? `here, of ${formatCount(total)}` : 'on this page'}`;
}

function Nothing(tools: PageTools): JSX.Element {
  const { page, preview, chooseList } = tools;
  if (page.contacts) {
    return (
      <Empty icon="table" title="Contacts of each site">
        <p>Each site gives one row, with its email address, phone number and social links.</p>
      </Empty>
    );
  }
  if (missesList(tools)) {
    return (
      <Empty icon="table" title="The recipe finds no rows here">
        <button onClick={() => chooseList('auto')}>Read this page’s list afresh</button>
      </Empty>
    );
  }
  if (preview.wall && preview.wall !== 'error' && preview.wall !== 'missing') {
    return (
      <Empty icon="lock" title={preview.wall === 'challenge' ? 'The site is checking for a person' : 'Log in first'}>
        <p>Do that on the page, and go to the list that you want. Gleaner reads with your own login.</p>
      </Empty>
    );
  }
  return (
    <Empty icon="table" title={page.rows ? 'No list found here' : 'No columns yet'}>
      <p>
        {page.rows
          ? 'Go to a page that shows a list or a table, or press “Pick a list” and click one of its rows.'
          : 'Add a column by pointing at what you want from this page.'}
      </p>
    </Empty>
  );
}

/** Steps through the lists that were found on the page. */
function ListStepper({ rows, preview, tabLists, chooseList, isOfOtherList }: PageTools): JSX.Element | null {
  const lists = tabLists.lists.map((list) => inFrame(list.frame, list.rows));
  if (!preview.isList || lists.length < 2) return null;
  const at = lists.findIndex((list) => JSON.stringify(list) === JSON.stringify(rows));
  function step(by: 1 | -1): void {
    if (!isOfOtherList) chooseList(lists.at((Math.max(at, -by) + by) % lists.length));
  }
  return (
    <div class="row stepper">
      <IconButton icon="left" label="Previous list" onClick={() => step(-1)} />
      <span class="muted">{at < 0 ? 'Lists' : `List ${at + 1} of ${lists.length}`}</span>
      <IconButton icon="right" label="Another list" onClick={() => step(1)} />
    </div>
  );
}

/** The rows that were found with all their columns, and the ways to choose others. */
export function ListCard({ tools, editing, tab, onOpen }: ListCardProps): JSX.Element {
  const { page, preview, tabLists, columns, chooseList, pick } = tools;
  const { run, error } = useAction();
  const [best] = tabLists.lists;
  const hasRows = preview.rows.length > 0 && columns.length > 0;
  const showTable = (): Promise<void> =>
    showWide({ ...tableOfViews(columns), name: editing.recipe.name ?? '', url: tab.url, tabId: tab.id });
  return (
    <section class="card stack" aria-label="Rows">
      {hasRows && (
        <div class="row wrap list-head">
          <h2 class="grow">{headline(tools)}</h2>
          <ListStepper {...tools} />
        </div>
      )}
      {hasRows ? (
        <ColumnList tools={tools} editing={editing} onOpen={onOpen} onShowTable={run(showTable)} />
      ) : (
        <Nothing {...tools} />
      )}
      {hasRows && !editing.level && (
        <Tick
          label="Add _url, the page that each row is from"
          isOn={!editing.recipe.hideUrl}
          onChange={(isOn) => editing.change(({ recipe }) => ({ recipe: { ...recipe, hideUrl: !isOn } }))}
        />
      )}
      {hasRows && <ExactValues tools={tools} tab={tab} />}
      {error && <Notice tone="error">{error}</Notice>}
      <div class="row wrap">
        {(hasRows || !page.rows) && (
          <button onClick={() => pick('column')}>
            <Icon name="plus" /> Add a column
          </button>
        )}
        <button onClick={() => pick('list')}>
          <Icon name="pointer" /> Pick a list
        </button>
        {!preview.isList && best && (
          <button class="quiet" onClick={() => chooseList(inFrame(best.frame, best.rows))}>
            {hasRows ? 'Read a list instead' : 'Try the closest match'}
          </button>
        )}
        {page.rows && (preview.isList || !hasRows) && (
          <button class="quiet" onClick={() => chooseList(undefined)}>
            Read as one row
          </button>
        )}
      </div>
    </section>
  );
}
