import type { JSX } from 'preact';

interface SecretsFormProps {
  names: string[];
  action: string;
  onSubmit: (secrets: Record<string, string>) => void;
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
      <button class="primary">{action}</button>
    </form>
  );
}
