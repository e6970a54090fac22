import type { JSX } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import { browser } from 'wxt/browser';

interface SecretsFormProps {
  names: string[];
  action: string;
  onSubmit: (secrets: Record<string, string>) => void;
}

const HISTORY = { permissions: ['history' as const] };

/** A site may put what was typed into its addresses. The permission is the setting. */
function HistoryChoice(): JSX.Element {
  const [isAllowed, setAllowed] = useState(false);
  const refresh = async (): Promise<void> => setAllowed(await browser.permissions.contains(HISTORY));
  useEffect(() => void refresh(), []);
  function toggle(event: MouseEvent): void {
    event.preventDefault();
    void (isAllowed ? browser.permissions.remove(HISTORY) : browser.permissions.request(HISTORY)).then(refresh);
  }
  return (
    <label class="row">
      <input type="checkbox" checked={isAllowed} onClick={toggle} />
      Keep it out of the browser's history
    </label>
  );
}

export function SecretsForm({ names, action, onSubmit }: SecretsFormProps): JSX.Element {
  function submit(event: SubmitEvent): void {
    event.preventDefault();
    onSubmit(Object.fromEntries(new FormData(event.target as HTMLFormElement)) as Record<string, string>);
  }
  return (
    <form class="stack" onSubmit={submit}>
      {names.map((name) => (
        <label class="field" key={name}>
          {name}
          <input type="password" name={name} autocomplete="off" required />
        </label>
      ))}
      <p class="muted">Used for this run only, and never stored.</p>
      <HistoryChoice />
      <button class="primary">{action}</button>
    </form>
  );
}
