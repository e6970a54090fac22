import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import { browser } from 'wxt/browser';
import { formatDuration, formatTime } from '../../utils/core/words';
import { stopCollecting } from '../../utils/data/collections/destination';
import { db } from '../../utils/data/store/db';
import { exportedRecipe, importRecipe, savedVersionOf } from '../../utils/data/store/recipe-transfer';
import { deleteRecipe, saveAsNew, saveRecipe } from '../../utils/data/store/recipes';
import { latestRunOfScrape } from '../../utils/data/store/runs';
import { collectionRoute } from '../../utils/model/collections/destination';
import { parseRecipe, withGroups } from '../../utils/model/import/parse-recipe';
import { MAX_RECIPE_BYTES } from '../../utils/model/input/limits';
import { readAddressList } from '../../utils/model/input/lists';
import { kindOf, recipeForWarming } from '../../utils/model/recipe/kinds';
import { Starts } from '../../utils/model/recipe/starts';
import { recipeText } from '../../utils/model/recipe/text';
import { limitsInWords, nameOfSaved } from '../../utils/model/run/saved';
import type { SavedRecipe } from '../../utils/model/run/types';
import { fileStem } from '../../utils/ui/builder/command';
import { editInPanel } from '../../utils/ui/builder/open-editor';
import { RunButton } from '../inputs/run-button';
import { DeleteButton } from '../ui/dialog';
import { FileButton, saveFile, textOfFile } from '../ui/files';
import { useAction, useLoaded } from '../ui/hooks';
import { Icon } from '../ui/icon';
import { Empty, Notice } from '../ui/notice';
import { TextDialog } from '../ui/text-dialog';
import { ImportDialog } from './import-dialog';
import { go, startAndShow } from './route';
import { REFRESH_MS } from './runs-page';
import { RunLine } from './status';

type ReadRecipe = ReturnType<typeof parseRecipe>;

const KINDS = { scrape: 'Scrapes', map: 'Maps', warm: 'Preloads pages of', download: 'Downloads files of' };

function RecipeCard({ saved, onChange }: { saved: SavedRecipe; onChange: () => void }): JSX.Element {
  const { id, recipe, options, sites, updatedAt } = saved;
  // The panel can be opened only in the click itself, which leaves no time to ask for the window.
  const { value: windowId } = useLoaded(async () => (await browser.windows.getCurrent()).id, []);
  const hasPage = kindOf(recipe) === 'scrape' && new Starts(recipe).count > 0;
  const action = useAction();
  const { run, error } = action;
  const [isEditing, setIsEditing] = useState(false);
  const { value: last } = useLoaded(() => latestRunOfScrape(saved.scrapeId), [id, updatedAt], REFRESH_MS * 3);
  const name = nameOfSaved(saved);
  const limits = limitsInWords(options);
  async function exportFile(): Promise<void> {
    const exported = await exportedRecipe(recipe, options, saved.scrapeId);
    saveFile(`${fileStem(recipe)}.json`, new Blob([recipeText(exported)]));
  }
  return (
    <section class="card stack" aria-label={name}>
      <div class="row wrap">
        <div class="grow">
          <h2 class="clip">{name}</h2>
          <p class="muted clip">
            {KINDS[kindOf(recipe)]} {sites.slice(0, 5).join(', ')}
            {limits && `, up to ${limits}`}
          </p>
        </div>
        <RunButton
          class="primary"
          recipe={recipe}
          action={action}
          onRun={(filled) => startAndShow(filled, options, saved.scrapeId)}
        >
          <Icon name="play" /> Run
        </RunButton>
        {Object.keys(recipe.groups ?? {}).map((group) => (
          <RunButton
            key={group}
            recipe={recipe}
            action={action}
            onRun={(filled) => startAndShow(withGroups(filled, [group]), options)}
          >
            Run {group}
          </RunButton>
        ))}
        <button onClick={() => go(`schedules/new/${id}`)}>Schedule</button>
        {hasPage && windowId !== undefined && <button onClick={run(() => editInPanel(saved, windowId))}>Edit</button>}
        <button onClick={run(exportFile)}>Export</button>
        <button class="quiet" onClick={() => setIsEditing(true)}>
          Edit as JSON
        </button>
        <DeleteButton
          label="Delete this recipe"
          loss={`${name} and its schedules will be gone, with whatever they have not delivered yet. Its runs stay.`}
          onDelete={() => deleteRecipe(id).then(onChange)}
        />
      </div>
      {options?.into !== undefined && (
        <div class="row wrap">
          <p class="muted break">
            Runs that you start go into the collection <a href={`#/${collectionRoute(options.into)}`}>{options.into}</a>
            . Each schedule has its own setting.
          </p>
          <button onClick={run(() => stopCollecting(id).then(onChange))}>Stop adding</button>
        </div>
      )}
      {last && (
        <p>
          <RunLine run={last} />{' '}
          <span class="muted">
            {formatTime(last.createdAt)}
            {last.stop && `, in ${formatDuration(last.elapsedMs)}`}
          </span>
        </p>
      )}
      {error && <Notice tone="error">{error}</Notice>}
      {isEditing && (
        <TextDialog
          title={name}
          label="Recipe"
          text={recipeText(recipe)}
          onSave={(text) => saveRecipe(parseRecipe(text).recipe, id, options).then(onChange)}
          onClose={() => setIsEditing(false)}
        />
      )}
    </section>
  );
}

export function RecipesPage(): JSX.Element {
  const [changes, setChanges] = useState(0);
  const onChange = (): void => setChanges((count) => count + 1);
  const { value: recipes } = useLoaded(() => db.recipes.reverse().toArray(), [changes], REFRESH_MS * 3);
  const { run, error } = useAction();
  const [notes, setNotes] = useState<string[]>([]);
  const [isWarming, setIsWarming] = useState(false);
  const [asked, setAsked] = useState<{ read: ReadRecipe; existing: SavedRecipe }>();

  async function take(read: ReadRecipe, id?: number): Promise<void> {
    await importRecipe(read, id);
    setAsked(undefined);
    setNotes(read.notes);
    onChange();
  }

  async function importFile(file: File): Promise<void> {
    setNotes([]);
    const read = parseRecipe(await textOfFile(file, MAX_RECIPE_BYTES));
    const existing = await savedVersionOf(read);
    if (existing) setAsked({ read, existing });
    else await take(read);
  }

  async function saveWarming(text: string): Promise<void> {
    const told: string[] = [];
    const addresses = readAddressList(text, (note) => told.push(note));
    await saveAsNew(recipeForWarming(addresses, 'Preload'));
    setNotes(told);
    onChange();
  }

  return (
    <>
      <div class="row wrap">
        <h1 class="grow">Recipes</h1>
        <button onClick={() => setIsWarming(true)}>Preload pages…</button>
        <FileButton accept=".json,.jsonc,.txt" onFile={(file) => run(() => importFile(file))()}>
          Import…
        </FileButton>
      </div>
      {error && <Notice tone="error">{error}</Notice>}
      {notes.length > 0 && <Notice tone="warning">{notes.join('\n')}</Notice>}
      {recipes?.length === 0 && (
        <Empty icon="book" title="No recipes yet">
          <p>
            A recipe repeats a scrape. Press Save in the panel after one, or import a recipe or a Web Scraper sitemap.
          </p>
        </Empty>
      )}
      {recipes?.map((saved) => (
        <RecipeCard key={saved.id} saved={saved} onChange={onChange} />
      ))}
      {asked && (
        <ImportDialog
          existing={asked.existing}
          onImport={(id) => take(asked.read, id)}
          onClose={() => setAsked(undefined)}
        />
      )}
      {isWarming && (
        <TextDialog
          title="Preload pages, so that a site of yours serves them faster"
          label="The addresses to load, one on each line"
          text=""
          onSave={saveWarming}
          onClose={() => setIsWarming(false)}
        />
      )}
    </>
  );
}
