import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import { InputError } from '../../utils/core/errors';
import { readsTables, rowsSelectorOf } from '../../utils/model/recipe/fields';
import {
  DEFAULT_OPTIONS,
  MAX_CONCURRENCY,
  RENDER_MODES,
  runOptionsSchema,
  type RunOptions,
} from '../../utils/model/recipe/options';
import { changeField, shownFields } from '../../utils/ui/builder/columns';
import { TextField } from '../ui/text-field';
import type { Editing } from './draft';
import type { PageTools } from './page-tools';

const NUMBERS = { concurrency: 'Pages at once', delayMs: 'Pause between (ms)' };
const RENDER_NAMES = { auto: 'Only where needed', always: 'Always', never: 'Never' };

function requirePath(text: string): string {
  if (!text.trim()) throw new InputError('A column from the page’s data needs a path, such as stats.likes.');
  return text.trim();
}

function Selectors({ editable: page, edit }: PageTools): JSX.Element {
  const rows = rowsSelectorOf(page);
  const click = typeof page.next === 'object' && 'click' in page.next ? page.next.click : '';
  const setRows = (select: string): void =>
    edit(() => ({
      ...page,
      moreRows: undefined,
      rows: !select ? 'auto' : rows?.siblings ? { ...rows, select } : select,
    }));
  return (
    <>
      {page.rows && !readsTables(page.rows) && (
        <TextField label="Rows" class="code" placeholder="detected" value={rows?.select ?? ''} onCommit={setRows} />
      )}
      {shownFields(page).map(([name, field]) => (
        <div class="row" key={name}>
          {field.data ? (
            <TextField
              label={`${name}, in the page’s data`}
              class="code"
              value={field.data}
              onCommit={(data) => edit(() => changeField(page, name, { data: requirePath(data) }))}
            />
          ) : (
            <TextField
              label={name}
              class="code"
              placeholder={field.column ? 'detected' : 'the row itself'}
              value={field.select ?? ''}
              onCommit={(select) =>
                edit(() =>
                  changeField(page, name, {
                    select,
                    column: undefined,
                    detectedAs: undefined,
                    among: undefined,
                    group: undefined,
                    usualGroup: undefined,
                  }),
                )
              }
            />
          )}
          <TextField
            label={`Pattern of ${name}`}
            class="code"
            value={field.pattern ?? ''}
            onCommit={(pattern) => edit(() => changeField(page, name, { pattern }))}
          />
        </div>
      ))}
      <TextField
        label="Next button"
        class="code"
        placeholder="detected"
        value={click}
        onCommit={(select) => edit(() => ({ ...page, next: select ? { click: select } : 'auto' }))}
      />
      <TextField
        label="Total"
        class="code"
        placeholder="detected"
        value={page.total ?? ''}
        onCommit={(total) => edit(() => ({ ...page, total: total || undefined }))}
      />
    </>
  );
}

/** Pace and selectors. */
export function AdvancedCard({ editing, tools }: { editing: Editing; tools?: PageTools }): JSX.Element {
  const { options, recipe, change } = editing;
  const [isRefused, setIsRefused] = useState(false);
  const setOption = (key: keyof RunOptions, value: unknown): void => {
    const { data } = runOptionsSchema.safeParse({ ...options, [key]: value ?? DEFAULT_OPTIONS[key] });
    setIsRefused(!data);
    if (data) change(() => ({ options: data }));
  };
  return (
    <details class="card">
      <summary>Advanced</summary>
      <div class="stack">
        <div class="pairs">
          {(Object.keys(NUMBERS) as (keyof typeof NUMBERS)[]).map((key) => (
            <TextField
              key={key}
              label={NUMBERS[key]}
              value={String(options[key] ?? '')}
              onCommit={(text) => setOption(key, text ? Number(text) : undefined)}
            />
          ))}
        </div>
        {isRefused && (
          <p class="caution" role="alert">
            Gleaner reads 1 to {MAX_CONCURRENCY} pages at once, and a pause is 0 or more.
          </p>
        )}
        <label class="field">
          <span class="muted">Open pages in a tab, which is slower</span>
          <select value={options.render} onChange={({ currentTarget }) => setOption('render', currentTarget.value)}>
            {RENDER_MODES.map((mode) => (
              <option key={mode} value={mode}>
                {RENDER_NAMES[mode]}
              </option>
            ))}
          </select>
        </label>
        <h3>For people who write CSS selectors</h3>
        {tools && <Selectors {...tools} />}
        <TextField
          label="Present while logged in"
          class="code"
          value={recipe.loggedIn ?? ''}
          onCommit={(select) => change(() => ({ recipe: { ...recipe, loggedIn: select || undefined } }))}
        />
      </div>
    </details>
  );
}
