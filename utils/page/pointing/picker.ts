import { listAround, rowsSelector } from '../../document/detect/lists';
import { selectorFor } from '../../document/detect/shared/selectors';
import { parentOf } from '../../document/dom/tree';
import type { Goal, PointerOrder, PointerResult } from '../../model/messages/pointing';
import type { RowsSelector } from '../../model/recipe/schema';
import { outline } from '../watch/outline';
import { columnsFor, wholeText } from './describe';
import { valueInOpened } from './opened';
import { openerFor } from './opener';
import { recordsOf, rowAround } from './rows';
import { controlAround, elementAt } from './target';

const SWALLOWED = ['pointerdown', 'mousedown', 'mouseup', 'click', 'dblclick', 'auxclick', 'submit'];

const nothing = (hint: string): PointerResult => ({ found: 'nothing', hint });

/** Lets the user point at one thing. Until the signal aborts, the page hears of no click. */
export class Picker {
  private hovered?: Element;
  private selected?: Element;
  private readonly goal: Goal;
  private readonly rows?: RowsSelector;
  private readonly rowText: string;

  constructor(
    { goal, within, rowText = '' }: Extract<PointerOrder, { order: 'pick' }>,
    report: (finding: PointerResult) => void,
    signal: AbortSignal,
  ) {
    this.goal = goal;
    this.rows = within?.rows;
    this.rowText = rowText;
    const listen = (name: string, handle: (event: PointerEvent & KeyboardEvent) => void): void =>
      window.addEventListener(name, (event) => event.isTrusted && handle(event as never), { signal, capture: true });
    const swallow = (event: Event): void => {
      event.preventDefault();
      event.stopImmediatePropagation();
    };
    let pressed = false;
    for (const name of SWALLOWED) listen(name, swallow);
    listen('pointermove', (event) => this.moveTo(event));
    listen('pointerout', (event) => event.relatedTarget || outline('hover', []));
    // A disabled control gets no click, but it does get this.
    listen('pointerup', (event) => {
      swallow(event);
      this.moveTo(event);
      if (event.button !== 0 || !this.selected || pressed) return;
      pressed = true;
      const finding = this.findingFor(this.selected);
      // The click that follows must still be swallowed, so the report waits for it to pass.
      setTimeout(() => ((pressed = false), report(finding)));
    });
    listen('keydown', (event) => {
      if (event.key === 'Escape') report({ found: 'cancel' });
      if (event.key === 'ArrowUp') this.widen();
      if (event.key === 'Escape' || event.key === 'ArrowUp') swallow(event);
    });
    signal.addEventListener('abort', () => outline('hover', []));
  }

  widen(): void {
    const parent = this.selected && parentOf(this.selected);
    if (parent) outline('hover', [(this.selected = parent)]);
  }

  private moveTo({ clientX, clientY }: PointerEvent): void {
    const element = elementAt(clientX, clientY);
    if (element === this.hovered) return;
    this.hovered = element;
    const isWholePage = this.goal === 'opened' || (this.goal === 'column' && !this.rows);
    this.selected =
      element && (this.goal === 'control' ? controlAround(element) : isWholePage ? wholeText(element) : element);
    outline('hover', this.selected ? [this.selected] : []);
  }

  private findingFor(element: Element): PointerResult {
    if (this.goal === 'control') return { found: 'control', select: selectorFor(element) };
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
    return columns.length ? { found: 'column', columns, row } : nothing('That holds no text, link or picture.');
  }
}
