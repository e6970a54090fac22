import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import { siteOf } from '../../utils/core/urls';
import { saveRecipe } from '../../utils/data/store/recipes';
import { ask } from '../../utils/model/messages/ask';
import { recipeForMap } from '../../utils/model/recipe/kinds';
import type { RunOptions } from '../../utils/model/recipe/options';
import type { MapSpec, Recipe } from '../../utils/model/recipe/schema';
import { validateRecipe } from '../../utils/model/recipe/validate';
import { PRIVATE_STORE } from '../../utils/model/run/cookie-store';
import { addressesOf, requestAccess } from '../../utils/ui/builder/access';
import { Tick } from '../ui/choice';
import { useAction } from '../ui/hooks';
import { Icon } from '../ui/icon';
import { Notice } from '../ui/notice';
import { TextField } from '../ui/text-field';
import { useStored } from './use-stored';

interface MapCardProps {
  url: string;
  options: RunOptions;
  onStarted: (runId: number) => void;
}

/** Those of the site that they were last entered for. */
interface Settings {
  site?: string;
  spec?: MapSpec;
  maxPages?: number;
}

const countIn = (text: string): number | undefined => (/^\d{1,9}$/.test(text.trim()) ? Number(text) : undefined);
const patternsIn = (text: string): string[] | undefined => (text.trim() ? text.trim().split(/\s+/) : undefined);

/** Crawls the whole site in place of its list. */
export function MapCard({ url, options, onStarted }: MapCardProps): JSX.Element {
  const { run, isBusy, error } = useAction();
  const site = siteOf(url);
  const area = options.cookieStore === PRIVATE_STORE ? 'session' : 'local';
  const [kept, keep] = useStored<Settings>(area, 'map-settings', {});
  const { spec = {}, maxPages } = kept?.site === site ? kept : {};
  const setMaxPages = (count?: number): void => keep(() => ({ site, spec, maxPages: count }));
  const [isSaved, setIsSaved] = useState(false);
  const set = (change: MapSpec): void => {
    keep(() => ({ site, spec: { ...spec, ...change }, maxPages }));
    setIsSaved(false);
  };
  const recipe = (): Recipe => validateRecipe(JSON.parse(JSON.stringify(recipeForMap(url, spec))));

  async function start(): Promise<void> {
    await requestAccess(addressesOf(recipe()));
    onStarted(await ask('start', { recipe: recipe(), options: { ...options, maxPages, maxRows: undefined } }));
  }

  return (
    <details class="card">
      <summary>Map this site</summary>
      <div class="stack">
        <p class="muted">
          Lists the pages of {siteOf(url)} and its broken links. For that, Gleaner asks for access to it.
        </p>
        <div class="pairs">
          <TextField
            label="Clicks away from here"
            placeholder="No limit"
            value={String(spec.depth ?? '')}
            onCommit={(text) => set({ depth: countIn(text) })}
          />
          <TextField
            label="Pages to map"
            placeholder="No limit"
            value={String(maxPages ?? '')}
            onCommit={(text) => setMaxPages(countIn(text) || undefined)}
          />
          <TextField
            label="Only addresses like"
            placeholder="/docs/*"
            value={spec.include?.join(' ') ?? ''}
            onCommit={(text) => set({ include: patternsIn(text) })}
          />
          <TextField
            label="No addresses like"
            placeholder="*.pdf"
            value={spec.exclude?.join(' ') ?? ''}
            onCommit={(text) => set({ exclude: patternsIn(text) })}
          />
        </div>
        <Tick
          label="Keep to the site's rules (robots.txt)"
          isOn={!spec.ignoreRobots}
          onChange={(obeys) => set({ ignoreRobots: !obeys || undefined })}
        />
        <Tick
          label="Use my login"
          isOn={!spec.withoutLogin}
          onChange={(uses) => set({ withoutLogin: !uses || undefined })}
        />
        <p class="muted">
          {spec.withoutLogin
            ? 'No cookies are sent, so the map shows what a visitor sees. Links that a script draws are missed.'
            : 'Pages are loaded as you, with your login. Links that look like actions are left alone, and listed.'}
        </p>
        <Tick
          label="Keep each page's text as Markdown"
          isOn={Boolean(spec.markdown)}
          onChange={(keeps) => set({ markdown: keeps || undefined })}
        />
        <Tick
          label="Check pictures and links to other sites"
          isOn={Boolean(spec.checkLinks)}
          onChange={(checks) => set({ checkLinks: checks || undefined })}
        />
        {spec.checkLinks && <p class="muted">This needs access to all sites. Other sites get no cookies.</p>}
        <div class="pairs">
          <button disabled={isBusy} onClick={run(start)}>
            <Icon name="tree" /> Start the map
          </button>
          <button disabled={isBusy || isSaved} onClick={run(() => saveRecipe(recipe()).then(() => setIsSaved(true)))}>
            {isSaved ? 'Saved' : 'Save for later'}
          </button>
        </div>
        {error && <Notice tone="error">{error}</Notice>}
      </div>
    </details>
  );
}
