import type { JSX } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import { pageAt } from '../../utils/model/recipe/levels';
import { closeRow, reloadList, type OpenRow } from '../../utils/ui/builder/opening';
import { rowPressOf, withConfirmedPress, withoutRowPress, type RowPress } from '../../utils/ui/builder/presses';
import { columnTrialLines, withPickedColumns } from '../../utils/ui/builder/trials';
import { useAction } from '../ui/hooks';
import { Icon } from '../ui/icon';
import { Notice } from '../ui/notice';
import { UnfinishedTextContext } from '../ui/unfinished-text';
import { editingIn, type BuilderState, type Editing } from './draft';
import { OpenedColumns } from './opened-columns';
import { PickTrial } from './pick-trial';
import { PointingBar } from './pointing-bar';
import { ChangeQuestion } from './questions';
import { useOpenRow, type OpenRowTools } from './use-open-row';
import type { Update } from './use-stored';
import type { FrontTab } from './use-tab';
import { useUnfinishedText } from './use-unfinished-text';

interface ScreenProps {
  tab: FrontTab;
  open: OpenRow;
  state: BuilderState;
  updateState: Update<BuilderState>;
}

function Detected({ detected }: Pick<OpenRowTools, 'detected'>): JSX.Element {
  if (!detected) {
    return (
      <p class="muted">Nothing has opened yet. If nothing does, undo this and try another row, or a button in it.</p>
    );
  }
  return (
    <>
      <p class="muted">Gleaner takes all of this, unless you click the values that you want.</p>
      <dl class="stack opened-values">
        {detected.map(([name, value]) => (
          <div key={name}>
            <dt class="clip">{name}</dt>
            <dd class="clip muted">{value}</dd>
          </div>
        ))}
      </dl>
    </>
  );
}

interface PickingProps extends Omit<ScreenProps, 'state'> {
  editing: Editing;
  press: RowPress;
  leave: () => void;
}

/** The picked values, tried on another row of the list. */
function RowTrial({ tab, open, editing, press }: Omit<PickingProps, 'updateState' | 'leave'>): JSX.Element | null {
  const { recipe, level } = editing;
  const [list, opened] = [pageAt(recipe, level), pageAt(recipe, press.level)];
  const picked = withPickedColumns(opened);
  if (!picked) return null;
  if (list.steps?.length || opened.steps?.length)
    return <p class="muted">Not tried on a second row, since steps have to be done first.</p>;
  return (
    <div>
      <strong>In another row</strong>
      <PickTrial
        page={picked}
        url={open.url}
        from={open.url}
        cookieStore={tab.cookieStore}
        press={{ list, field: press.name, row: open.row }}
        linesOf={(trial) => columnTrialLines(trial, picked, 'in that row')}
      />
    </div>
  );
}

function Picking({ tab, open, updateState, editing, press, leave }: PickingProps): JSX.Element {
  const note = (facts: Partial<OpenRow>): void =>
    updateState((current) => ({ ...current, openRow: current.openRow && { ...current.openRow, ...facts } }));
  const { page, detected, pointer, startPointing, edit, editError } = useOpenRow(tab, open, editing, press, note);
  const { run, isBusy, error } = useAction();
  const [stuck, setStuck] = useState<{ finish: () => void }>();
  const unfinished = useUnfinishedText(editing, open.url);
  const asked = press.field.confirmed ? undefined : open.changed;

  /** The list is previewed again only once the row is closed, so what it opened adds no rows or columns. */
  async function closeThen(finish: () => void): Promise<void> {
    pointer.stop();
    const { isClosed, changed } = await closeRow(open);
    if (changed && finish === leave && !press.field.confirmed) note({ changed });
    else if (isClosed) finish();
    else setStuck({ finish });
  }

  const confirm = (): void =>
    editing.change(({ recipe }) => ({ recipe: withConfirmedPress(recipe, editing.level, press) }));

  function undo(): void {
    editing.change(({ recipe }) => ({ recipe: withoutRowPress(recipe, editing.level, press.name) }));
    leave();
  }

  return (
    <UnfinishedTextContext.Provider value={unfinished}>
      <main class="stack">
        <section class="card stack" aria-label="Opened row">
          <h2>From each opened row</h2>
          {page.fields ? (
            <OpenedColumns page={page} examples={editing.examples} edit={edit} />
          ) : (
            <Detected detected={asked ? null : detected} />
          )}
          <RowTrial tab={tab} open={open} editing={editing} press={press} />
          {!tab.url && (
            <p class="caution">The row led to a page that Gleaner cannot read. Click its toolbar button there.</p>
          )}
          {!pointer.order && !isBusy && !stuck && (
            <button onClick={startPointing}>
              <Icon name="plus" /> Add a value
            </button>
          )}
        </section>
      </main>
      <footer class="stack">
        {(error ?? editError) && <Notice tone="warning">{error ?? editError}</Notice>}
        {pointer.order && !asked && <PointingBar {...pointer} />}
        {stuck ? (
          <Notice tone="warning">
            <p>
              Gleaner could not close the row. Close it on the page, or load the list again, which may reset its
              filters.
            </p>
            <div class="row wrap">
              <button onClick={stuck.finish}>I have closed it</button>
              <button disabled={isBusy} onClick={run(() => reloadList(open).then(stuck.finish))}>
                Load the list again
              </button>
            </div>
          </Notice>
        ) : asked ? (
          <ChangeQuestion {...asked} onYes={confirm} onNo={run(() => closeThen(undo))} />
        ) : (
          <div class="row">
            <button class="primary large grow" disabled={isBusy} onClick={run(() => closeThen(leave))}>
              Done
            </button>
            <button class="quiet danger" disabled={isBusy} onClick={run(() => closeThen(undo))}>
              Do not open rows
            </button>
          </div>
        )}
      </footer>
    </UnfinishedTextContext.Provider>
  );
}

/** Stands in place of the list's preview while one of its rows is open. */
export function OpenRowScreen({ state, ...props }: ScreenProps): JSX.Element | null {
  const { tab, open, updateState } = props;
  const editing = editingIn(state, updateState, tab.id, { ...open, cookieStore: tab.cookieStore });
  const press = rowPressOf(editing.recipe, editing.level);
  const leave = (): void => updateState(({ openRow: _, ...rest }) => rest);
  useEffect(() => {
    if (!press) leave();
  }, [Boolean(press)]);
  return press ? <Picking {...props} editing={editing} press={press} leave={leave} /> : null;
}
