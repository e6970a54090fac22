import { parseUrl, siteOf } from '../../core/urls';
import type { PageSpec, Recipe } from './schema';
import { literal, namesIn, parseTemplate, rangeValue, type Part } from './template';

export interface Start {
  url: string;
  inputs: Record<string, string>;
}

/** One thing that varies: an input, wherever it stands, or one range. */
interface Axis {
  id: string | Part;
  size: number;
  value: (index: number) => string;
}

export const stepInputs = (page: Pick<PageSpec, 'steps'>): string[] =>
  (page.steps ?? []).flatMap(({ text = '', select = '' }) => [...namesIn(select), ...namesIn(text)]);

export const secretInputs = ({ inputs = {} }: Recipe): string[] =>
  Object.keys(inputs).filter((name) => !Array.isArray(inputs[name]));

/** The recipe of `gleaner scrape URL`, and of the panel's one click. */
export const recipeForAddress = (url: string): Recipe => ({
  version: 1,
  name: siteOf(url),
  start: [literal(url)],
  pages: [{ name: 'list', rows: 'auto', next: 'auto' }],
});

/** The sites that a recipe names itself, and not those that they redirect to. */
export const namedSites = (recipe: Recipe): string[] =>
  [...new Starts(recipe).sites(), ...(recipe.allow ?? []), ...(recipe.login ? [recipe.login.url] : [])].map(siteOf);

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

  constructor(private readonly recipe: Recipe) {
    this.inSteps = recipe.pages.flatMap(stepInputs);
    let count = 0;
    for (const template of recipe.start) {
      this.offsets.push(count);
      count += this.axes(parseTemplate(template)).reduce((product, { size }) => product * size, 1);
    }
    this.count = count;
  }

  at(index: number): Start {
    let low = 0;
    let high = this.offsets.length;
    while (high - low > 1) {
      const middle = (low + high) >> 1;
      if (this.offsets[middle]! <= index) low = middle;
      else high = middle;
    }
    const parts = parseTemplate(this.recipe.start[low]!);
    const values = new Map<Axis['id'], string>();
    let rest = index - this.offsets[low]!;
    for (const { id, size, value } of this.axes(parts).reverse()) {
      values.set(id, value(rest % size));
      rest = Math.floor(rest / size);
    }
    const written = (part: Part): string =>
      'text' in part
        ? part.text
        : 'input' in part
          ? encodeURIComponent(values.get(part.input)!.toWellFormed())
          : values.get(part)!;
    const url = parts.map(written).join('').trim();
    const inputs = [...values].reverse().filter((entry): entry is [string, string] => typeof entry[0] === 'string');
    return { url: parseUrl(url)?.href ?? url, inputs: Object.fromEntries(inputs) };
  }

  /** The sites of the start addresses, but for those with a placeholder in their host. */
  sites(): string[] {
    return startOrigins(this.recipe)
      .filter((host) => !host.includes('{'))
      .map(siteOf);
  }

  private axes(parts: Part[]): Axis[] {
    const axes = new Map<Axis['id'], Axis>();
    for (const part of [...parts, ...this.inSteps.map((input) => ({ input }))]) {
      if ('range' in part)
        axes.set(part, { id: part, size: part.range.count, value: (i) => rangeValue(part.range, i) });
      const values = 'input' in part ? this.recipe.inputs?.[part.input] : undefined;
      if ('input' in part && Array.isArray(values)) {
        axes.set(part.input, { id: part.input, size: values.length, value: (i) => String(values[i]) });
      }
    }
    return [...axes.values()];
  }
}
