import type { JSX } from 'preact';
import { useLayoutEffect, useRef } from 'preact/hooks';
import { siteOf } from '../../utils/core/urls';
import { ALL_SITES, requestAccess } from '../../utils/ui/builder/access';
import { useAction } from '../ui/hooks';
import { Notice } from '../ui/notice';

export interface AccessNeed {
  urls: string[];
  /** Completes "Gleaner needs access to example.com …". */
  reason: string;
  then?: () => Promise<unknown> | void;
}

const SITES_NAMED = 3;

/** Says why a site's access is needed, before the browser's own prompt. */
export function AccessRequest({ urls, reason, then, onClose }: AccessNeed & { onClose?: () => void }): JSX.Element {
  const { run, isBusy, error } = useAction();
  const allowButton = useRef<HTMLButtonElement>(null);
  // One that can be closed answers a button, whose place it takes.
  useLayoutEffect(() => void (onClose && allowButton.current?.focus()), []);
  const sites = urls.includes(ALL_SITES) ? ['all sites'] : [...new Set(urls.map(siteOf))];
  const more = sites.length > SITES_NAMED ? ` and ${sites.length - SITES_NAMED} more` : '';
  async function allow(): Promise<void> {
    await requestAccess(urls);
    await then?.();
    onClose?.();
  }
  return (
    <Notice tone="warning" icon="lock">
      <p>
        Gleaner needs access to <strong>{sites.slice(0, SITES_NAMED).join(', ') + more}</strong> {reason}. What it reads
        stays on this computer. The browser will ask you to confirm.
      </p>
      <div class="row">
        <button ref={allowButton} class="primary" disabled={isBusy} onClick={run(allow)}>
          Allow
        </button>
        {onClose && <button onClick={onClose}>Not now</button>}
      </div>
      {error && <p role="alert">{error}</p>}
    </Notice>
  );
}
