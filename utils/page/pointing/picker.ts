import { listAround, rowsSelector } from '../../document/detect/lists';
import { selectorFor } from '../../document/detect/shared/selectors';
import { selectRecords } from '../../document/dom/select';
import { lineage, parentOf, type RecordElements } from '../../document/dom/tree';
import type { PointerResult, Goal } from '../../model/messages/pointing';
import type { RowsSelector } from '../../model/recipe/schema';
import { outline } from '../watch/outline';
import { columnsFor, wholeText } from './describe';
import { controlAround, elementAt } from './target';

const SWALLOWED = ['pointerdown', 'mousedown', 'mouseup', 'click', 'dblclick', 'auxclick', 'submit'];

const nothing = (hint: string): PointerResult => ({ found: 'nothing', hint });

/** Lets the user point at one thing. Until the signal aborts, the page hears of no click. */
export class Picker {
  private hovered?: Element;
  private selected?: Element;

  constructor(
    private readonly goal: Goal,
    private readonly rows: RowsSelector | undefined,
    report: (finding: PointerResult) => void,
    signal: AbortSignal,
  ) {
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
    const isWholePage = this.goal === 'column' && !this.rows;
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
    const records = this.records();
    const around = new Set(lineage(element));
    const row = records ? records.findIndex((record) => record.some((root) => around.has(root))) : 0;
    if (row < 0) return nothing('Click inside one of the outlined rows.');
    const columns = columnsFor(element, records?.[row], records);
    return columns.length ? { found: 'column', columns, row } : nothing('That holds no text, link or picture.');
  }

  private records(): RecordElements[] | undefined {
    const { rows } = this;
    if (!rows) return undefined;
    return typeof rows === 'string'
      ? selectRecords(document, rows)
      : selectRecords(document, rows.select, rows.siblings);
  }
}
