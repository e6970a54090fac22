import { parseUrl, siteOf } from '../../core/urls';
import { allowedSites } from './contacts';
import { localDay } from './days';
import { inputNameOf, isDateWindows, isSecretInput, valuesOfEntry } from './inputs';
import type { PageSpec, Recipe } from './schema';
import { literal, namesIn, parseTemplate, rangeValue, type Part } from './template';
import { Windows, type DateWindow, type SearchWindow } from './windows';

export interface Start {
  url: string;
  inputs: Record<string, string>;
  /** The days of its list. Of several inputs with windows, the last one's. */
  window?: SearchWindow;
}

/** One thing that varies: an input, wherever it stands, or one range. */
interface Axis {
  id: string | Part;
  size: number;
  windows?: Windows;
}

export const stepInputs = (page: Pick<PageSpec, 'steps'>): string[] =>
  (page.steps ?? []).flatMap(({ text = '', select = '' }) => [...namesIn(select), ...namesIn(text)]);

export const secretInputs = ({ inputs = {} }: Recipe): string[] =>
  Object.keys(inputs).filter((name) => isSecretInput(inputs[name]));

/** What follows the input's name in each of its placeholders: `town` for `{place.town}`. */
export function membersUsed(recipe: Recipe, name: string): string[] {
  const templates = [...recipe.start, ...Object.values(recipe.groups ?? {}).flat()].filter((one) =>
    one.includes(`{${name}.`),
  );
  const written = [...templates.flatMap(namesIn), ...[...recipe.pages, recipe.login ?? {}].flatMap(stepInputs)];
  const own = written.filter((one) => one !== name && inputNameOf(recipe, one) === name);
  return [...new Set(own)].map((one) => one.slice(name.length + 1));
}

/** A start's inputs without the values that only go along with them, such as a table's other columns. */
export function inputsSent(recipe: Recipe, inputs: Start['inputs']): Start['inputs'] {
  const isSent = (written: string): boolean => {
    const name = inputNameOf(recipe, written);
    return name === written || membersUsed(recipe, name).includes(written.slice(name.length + 1));
  };
  return Object.fromEntries(Object.entries(inputs).filter(([written]) => isSent(written)));
}

/** The recipe of `gleaner scrape URL`, and of the panel's one click. */
export const recipeForAddress = (url: string): Recipe => ({
  version: 1,
  name: siteOf(url),
  start: [literal(url)],
  pages: [{ name: 'list', rows: 'auto', next: 'auto' }],
});

/** The sites that a recipe names itself, and not those that they redirect to. */
export const namedSites = (recipe: Recipe): string[] =>
  [...new Starts(recipe).sites(), ...allowedSites(recipe), ...(recipe.login ? [recipe.login.url] : [])].map(siteOf);

/** The origins of the start addresses, as written. One with a `{` in it depends on an input. */
export const startOrigins = ({ start }: Pick<Recipe, 'start'>): string[] => [
  ...new Set(start.map((template) => /^\s*\w+:\/\/[^/?#]*/.exec(template)?.[0] ?? '{')),
];

/** A recipe's start addresses. Any one of them is worked out from its number, so none is kept. */
export class Starts {
  readonly count: number;
  /** How many addresses come before each template's. */
  private readonly offsets: number[] = [];
  private readonly inSteps: string[];
  private readonly windows = new Map<string, Windows>();

  /** `today` is the day that relative dates are counted from. */
  constructor(
    private readonly recipe: Recipe,
    today = localDay(),
  ) {
    for (const [name, input] of Object.entries(recipe.inputs ?? {})) {
      if (isDateWindows(input)) this.windows.set(name, new Windows(input, today, membersUsed(recipe, name)));
    }
    this.inSteps = recipe.pages.flatMap(stepInputs);
    let count = 0;
    for (const template of recipe.start) {
      this.offsets.push(count);
      count += this.axes(parseTemplate(template)).reduce((product, { size }) => product * size, 1);
    }
    this.count = count;
  }

  /** `narrowed` takes the place of the start's own window. */
  at(index: number, narrowed?: DateWindow): Start {
    const { parts, places } = this.locate(index);
    const halved = places.findLast(({ windows }) => windows);
    const window = halved && (narrowed ?? halved.windows!.at(halved.index));
    const inputs: Start['inputs'] = {};
    for (const place of places) {
      const { id, windows } = place;
      if (typeof id !== 'string') continue;
      const list = this.recipe.inputs![id];
      const entry = Array.isArray(list)
        ? list[place.index]
        : windows!.values(place === halved ? window! : windows!.at(place.index));
      Object.assign(inputs, valuesOfEntry(id, entry));
    }
    let url = '';
    for (const part of parts) {
      if ('text' in part) url += part.text;
      else if ('range' in part) url += rangeValue(part.range, places.find(({ id }) => id === part)!.index);
      else {
        const value = encodeURIComponent((inputs[part.input] ?? '').toWellFormed());
        // In a path, the slashes of a date divide folders.
        const isDateInPath = !url.includes('?') && this.windows.has(inputNameOf(this.recipe, part.input));
        url += isDateInPath ? value.replaceAll('%2F', '/') : value;
      }
    }
    const start = { url: parseUrl(url.trim())?.href ?? url.trim(), inputs };
    if (!halved || !window || !this.asksFirstList(halved)) return start;
    const stride = places.slice(places.indexOf(halved) + 1).reduce((product, { size }) => product * size, 1);
    const canHalve = halved.windows!.halves(window).length > 0;
    return { ...start, window: { from: window.from, to: window.to, search: index - halved.index * stride, canHalve } };
  }

  /** The same start for each half of a window. None if the window cannot be halved. */
  halves(index: number, window: DateWindow, second?: string): Start[] {
    const halves = this.locate(index)
      .places.findLast(({ windows }) => windows)
      ?.windows?.halves(window, second);
    return halves?.map((half) => this.at(index, half)) ?? [];
  }

  /** The sites of the start addresses, but for those with a placeholder in their host. */
  sites(): string[] {
    return startOrigins(this.recipe)
      .filter((host) => !host.includes('{'))
      .map(siteOf);
  }

  /** Whether the first page's rows are all that an input decides. */
  private asksFirstList({ id }: Axis): boolean {
    const [first, ...others] = this.recipe.pages;
    return Boolean(first?.rows) && !others.flatMap(stepInputs).some((one) => inputNameOf(this.recipe, one) === id);
  }

  private locate(index: number): { parts: Part[]; places: (Axis & { index: number })[] } {
    let low = 0;
    let high = this.offsets.length;
    while (high - low > 1) {
      const middle = (low + high) >> 1;
      if (this.offsets[middle]! <= index) low = middle;
      else high = middle;
    }
    const parts = parseTemplate(this.recipe.start[low]!);
    let rest = index - this.offsets[low]!;
    const places = this.axes(parts)
      .reverse()
      .map((axis) => {
        const place = { ...axis, index: rest % axis.size };
        rest = Math.floor(rest / axis.size);
        return place;
      });
    return { parts, places: places.reverse() };
  }

  private axes(parts: Part[]): Axis[] {
    const axes = new Map<Axis['id'], Axis>();
    for (const part of [...parts, ...this.inSteps.map((input) => ({ input }))]) {
      if ('range' in part) axes.set(part, { id: part, size: part.range.count });
      if (!('input' in part)) continue;
      const id = inputNameOf(this.recipe, part.input);
      const [values, windows] = [this.recipe.inputs?.[id], this.windows.get(id)];
      if (windows) axes.set(id, { id, size: windows.count, windows });
      else if (Array.isArray(values)) axes.set(id, { id, size: values.length });
    }
    return [...axes.values()];
  }
}
