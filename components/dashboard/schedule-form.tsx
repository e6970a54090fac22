import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import { InputError } from '../../utils/core/errors';
import { isWebAddress } from '../../utils/core/urls';
import { db } from '../../utils/data/store/db';
import { ask } from '../../utils/model/messages/ask';
import { kindOf } from '../../utils/model/recipe/kinds';
import { DEFAULT_OPTIONS } from '../../utils/model/recipe/options';
import { secretInputs } from '../../utils/model/recipe/starts';
import type { SavedRecipe } from '../../utils/model/run/types';
import { nextDue, WEEKDAYS } from '../../utils/model/schedule/cron';
import { addressesOf, requestAccess } from '../../utils/ui/builder/access';
import { Choice } from '../ui/choice';
import { Dialog } from '../ui/dialog';
import { useAction } from '../ui/hooks';
import { Notice } from '../ui/notice';
import { TextField } from '../ui/text-field';

interface ScheduleFormProps {
  recipes: SavedRecipe[];
  recipeId?: number;
  onClose: () => void;
}

const DEFAULT_FORM = {
  every: 'day',
  day: '1',
  time: '09:00',
  cron: '30 7 * * 1-5',
  keep: '10',
  onlyNew: '',
  webhook: '',
};
const EVERY = { hour: 'Every hour', day: 'Every day', week: 'Every week', cron: 'By a cron expression' };

function cronOf({ every, day, time, cron }: typeof DEFAULT_FORM): string {
  if (every === 'cron') return cron.trim();
  if (every === 'hour') return '0 * * * *';
  if (!time) throw new InputError('Choose a time.');
  const [hour, minute] = time.split(':').map(Number);
  return `${minute} ${hour} * * ${every === 'week' ? day : '*'}`;
}

export function ScheduleForm({ recipes, recipeId, onClose }: ScheduleFormProps): JSX.Element {
  const [saved, setSaved] = useState(recipes.find(({ id }) => id === recipeId) ?? recipes[0]!);
  const [form, setForm] = useState(DEFAULT_FORM);
  const field = (name: keyof typeof DEFAULT_FORM) => (value: string) =>
    setForm((before) => ({ ...before, [name]: value }));
  const { run, isBusy, error } = useAction();

  async function save(): Promise<void> {
    const cron = cronOf(form);
    const webhook = form.webhook.trim() || undefined;
    const dueAt = nextDue(cron, Date.now());
    if (webhook && !isWebAddress(webhook)) throw new InputError('The webhook must be an http or https address.');
    await requestAccess([...addressesOf(saved.recipe), ...(webhook ? [webhook] : [])]);
    const onlyNew = (kindOf(saved.recipe) === 'scrape' && form.onlyNew.trim()) || undefined;
    const options = { ...DEFAULT_OPTIONS, onlyNew };
    await db.schedules.add({ recipeId: saved.id, cron, dueAt, options, keep: Number(form.keep), webhook, history: [] });
    await ask('tend', {});
    onClose();
  }

  return (
    <Dialog title="New schedule" onClose={onClose}>
      <Choice
        label="Recipe"
        value={String(saved.id)}
        options={recipes.map(({ id, recipe, sites }) => [String(id), recipe.name ?? sites[0]!])}
        onChange={(id) => setSaved(recipes.find((one) => one.id === Number(id)) ?? saved)}
      />
      {secretInputs(saved.recipe).length > 0 && (
        <Notice tone="warning">Secret inputs are never stored, so each run of this recipe will wait for you.</Notice>
      )}
      <div class="pairs">
        <Choice label="How often" value={form.every} options={Object.entries(EVERY)} onChange={field('every')} />
        {form.every === 'week' && (
          <Choice
            label="On"
            value={form.day}
            options={WEEKDAYS.map((name, i) => [String(i), name])}
            onChange={field('day')}
          />
        )}
        {['day', 'week'].includes(form.every) && (
          <label class="field">
            <span class="muted">At</span>
            <input type="time" value={form.time} onInput={({ currentTarget }) => field('time')(currentTarget.value)} />
          </label>
        )}
        {form.every === 'cron' && (
          <TextField
            label="Minute, hour, day, month, weekday"
            class="code"
            value={form.cron}
            onCommit={field('cron')}
          />
        )}
        <Choice
          label="Runs to keep"
          value={form.keep}
          options={['2', '5', '10', '30', '100'].map((n) => [n, n])}
          onChange={field('keep')}
        />
        {kindOf(saved.recipe) === 'scrape' && (
          <TextField
            label="Only new rows, told by this column"
            placeholder="All rows"
            value={form.onlyNew}
            onCommit={field('onlyNew')}
          />
        )}
      </div>
      <TextField
        label="Send each run to this webhook"
        placeholder="None"
        value={form.webhook}
        onCommit={field('webhook')}
      />
      <p class="muted">
        It runs while this browser is open, with your login. For that, Gleaner asks for access to the site.
      </p>
      {error && <Notice tone="error">{error}</Notice>}
      <button class="primary" disabled={isBusy} onClick={run(save)}>
        Save the schedule
      </button>
    </Dialog>
  );
}
