import { listAround, rowsSelector } from '../../document/detect/lists';
import { selectorFor } from '../../document/detect/shared/selectors';
import { traitsOf } from '../../document/extract/control-traits';
import {
  type Goal,
  type Move,
  type MoveOrder,
  type OutlineEvent,
  type PointerOrder,
  type PointerResult,
} from '../../model/messages/pointing';
import type { RowsSelector } from '../../model/recipe/schema';
import { candidatesFor, type PickOption, type PickOptions } from './candidates';
import { columnsFor, wholeText } from './describe';
import { openedElements, valueInOpened } from './opened';
import { openerFor } from './opener';
import { recordsOf, rowAround } from './rows';
import { Selection } from './selection';
import { controlAround, elementAt } from './target';

const SWALLOWED = ['pointerdown', 'mousedown', 'mouseup', 'click', 'dblclick', 'auxclick', 'submit'];
const STEPS: Partial<Record<Move, number>> = { next: 1, previous: -1, 'jump-on': 10, 'jump-back': -10 };

const nothing = (hint: string): PointerResult => ({ found: 'nothing', hint });

interface PanelLink {
  report(finding: PointerResult): void;
  tell(event: OutlineEvent): void;
}

/** Lets the user point at one thing, by mouse or by keys. Until the signal aborts, the page hears of no click. */
export class Picker {
  private hovered?: Element;
  private candidates?: PickOptions;
  private readonly selection = new Selection(() => this.currentCandidates());
  private readonly goal: Goal;
  private readonly rows?: RowsSelector;
  private readonly rowText: string;

  constructor(
    { goal, within, rowText = '' }: Extract<PointerOrder, { order: 'pick' }>,
    private readonly panel: PanelLink,
    signal: AbortSignal,
  ) {
    this.goal = goal;
    this.rows = within?.rows;
    this.rowText = rowText;
    const listen = (name: string, handle: (event: PointerEvent) => void): void =>
      window.addEventListener(name, (event) => event.isTrusted && handle(event as never), { signal, capture: true });
    const swallow = (event: Event): void => {
      event.preventDefault();
      event.stopImmediatePropagation();
    };
    let pressed = false;
    for (const name of SWALLOWED) listen(name, swallow);
    listen('pointermove', ({ clientX, clientY }) => this.hover(elementAt(clientX, clientY)));
    listen('pointerout', (event) => event.relatedTarget || this.hover(undefined));
    // A disabled control gets no click, but it does get this.
    listen('pointerup', (event) => {
      swallow(event);
      this.hover(elementAt(event.clientX, event.clientY));
      const { current } = this.selection;
      if (event.button !== 0 || !current || pressed) return;
      pressed = true;
      const finding = this.findingFor(current);
      // The click that follows must still be swallowed, so the report waits for it to pass.
      setTimeout(() => ((pressed = false), panel.report(finding)));
    });
    signal.addEventListener('abort', () => this.clear());
  }

  clear(): void {
    this.hovered = undefined;
    this.selection.set(undefined);
  }

  /** While nothing is outlined, every key outlines the first candidate. */
  move({ move, entersAtEdge }: MoveOrder): void {
    const { selection } = this;
    const outlined = selection.current?.element.isConnected ? selection.current : undefined;
    const by = STEPS[move];
    if (by || !outlined) {
      this.hovered = undefined;
      selection.step(by ?? 1, entersAtEdge);
    } else if (move === 'more') selection.widen();
    else if (move === 'less') selection.narrow();
    else this.panel.report(this.findingFor(outlined));
    this.panel.tell({ event: 'moved', text: selection.inWords() });
  }

  /** Found once, unless the page has drawn them anew. What a row opened may still be loading. */
  private currentCandidates(): PickOptions {
    const known = this.goal === 'opened' ? undefined : this.candidates;
    if (known?.all.length && known.all.every(({ element }) => element.isConnected)) return known;
    const opened = this.goal === 'opened' ? openedElements() : [];
    return (this.candidates = candidatesFor(this.goal, this.rows ? recordsOf(this.rows) : undefined, opened));
  }

  private hover(element: Element | undefined): void {
    if (element === this.hovered) return;
    this.hovered = element;
    const isWholePage = this.goal === 'opened' || (this.goal === 'column' && !this.rows);
    this.selection.set(
      element && (this.goal === 'control' ? controlAround(element) : isWholePage ? wholeText(element) : element),
      element,
    );
    this.panel.tell({ event: 'hovered', text: this.selection.inWords() });
  }

  private findingFor({ element, records: outlinedRows }: PickOption): PointerResult {
    if (outlinedRows) return { found: 'list', rows: rowsSelector(outlinedRows) };
    if (this.goal === 'control') {
      // A menu of pages has other options on each page, and no twin that leads back.
      const like = element.localName === 'select' ? undefined : traitsOf(element, location.href);
      return { found: 'control', select: selectorFor(element), like };
    }
    if (this.goal === 'list') {
      const list = listAround(element);
      return list
        ? { found: 'list', rows: rowsSelector(list.records) }
        : nothing('That is not part of a list. Try another row.');
    }
    if (this.goal === 'opened') return valueInOpened(element, this.rowText);
    const records = this.rows ? recordsOf(this.rows) : undefined;
    const row = records ? rowAround(element, records) : 0;
    if (row < 0) return nothing('Click inside one of the outlined rows.');
    const record = records?.[row];
    if (this.goal === 'opener' && record) return openerFor(element, record, records);
    const columns = columnsFor(element, record, records);
    return columns.length
      ? { found: 'column', columns, row }
      : nothing('There is no text, link or picture there. Try something else.');
  }
}
