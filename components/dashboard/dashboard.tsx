import type { JSX } from 'preact';
import { FilesDelivery } from '../run/files-delivery';
import { Icon, Logo, type IconName } from '../ui/icon';
import { useKeptFocus } from '../ui/focus';
import { CollectionPage } from './collection-page';
import { CollectionsPage } from './collections-page';
import { PreviewPage } from './preview-page';
import { RecipesPage } from './recipes-page';
import { useRoute } from './route';
import { RunPage } from './run-page';
import { RunsPage } from './runs-page';
import { SchedulesPage } from './schedules-page';
import { StoragePage } from './storage-page';

const SECTIONS: Record<string, IconName> = {
  Runs: 'table',
  Collections: 'layers',
  Recipes: 'book',
  Schedules: 'clock',
  Storage: 'disk',
};

function pageAt([section, item, detail]: string[]): JSX.Element {
  if (section === 'collections')
    return item ? (
      <CollectionPage key={`${item}/${detail}`} encodedName={item} firedAt={Number(detail) || 0} />
    ) : (
      <CollectionsPage />
    );
  if (section === 'recipes') return <RecipesPage />;
  if (section === 'schedules') return <SchedulesPage isAdding={item === 'new'} recipeId={Number(detail)} />;
  if (section === 'preview') return <PreviewPage />;
  if (section === 'storage') return <StoragePage />;
  return /^\d+$/.test(item ?? '') ? <RunPage key={item} runId={Number(item)} view={detail} /> : <RunsPage />;
}

export function Dashboard(): JSX.Element {
  const route = useRoute();
  const isWide = route[0] === 'preview' || (['runs', 'collections'].includes(route[0] ?? '') && route[1]);
  useKeptFocus();
  return (
    <>
      <header class="row">
        <Logo />
        <strong>Gleaner</strong>
        <nav class="tabs" aria-label="Sections">
          {Object.entries(SECTIONS).map(([name, icon]) => (
            <a
              key={name}
              href={`#/${name.toLowerCase()}`}
              aria-current={name.toLowerCase() === (route[0] || 'runs') ? 'page' : undefined}
            >
              <Icon name={icon} /> {name}
            </a>
          ))}
        </nav>
      </header>
      <main class={isWide ? 'stack' : 'stack narrow'}>
        <FilesDelivery />
        {pageAt(route)}
      </main>
    </>
  );
}
