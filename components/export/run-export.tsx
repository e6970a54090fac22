import type { JSX } from 'preact';
import { filesDownload } from '../../utils/export/download';
import { hasFiles } from '../../utils/recipe/fields';
import type { Recipe } from '../../utils/recipe/schema';
import { EXIT, verdictOf } from '../../utils/report/verdict';
import { runTable, tableOf } from '../../utils/store/run-table';
import type { Run } from '../../utils/store/types';
import { ExportButtons } from './export-buttons';

export const RunExport = ({ run, recipe }: { run: Run; recipe: Recipe }): JSX.Element => (
  <ExportButtons
    head={tableOf(run, recipe)}
    table={() => runTable(run.id)}
    files={hasFiles(recipe) ? () => filesDownload(run.id, run.name) : undefined}
    isMain={verdictOf(run).code === EXIT.complete}
  />
);
