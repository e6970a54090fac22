import type { JSX } from 'preact';
import { filesDownload } from '../../utils/data/export/download';
import { EXIT, verdictOf } from '../../utils/data/report/verdict';
import { tableOf } from '../../utils/data/rows/run-table';
import { shownTable } from '../../utils/data/rows/shown-table';
import { hasFiles } from '../../utils/model/recipe/fields';
import type { Recipe } from '../../utils/model/recipe/schema';
import type { Run } from '../../utils/model/run/types';
import { ExportButtons } from './export-buttons';

export const RunExport = ({ run, recipe }: { run: Run; recipe: Recipe }): JSX.Element => (
  <ExportButtons
    head={tableOf(run, recipe)}
    table={() => shownTable(run.id)}
    files={hasFiles(recipe) ? () => filesDownload(run.id, run.name) : undefined}
    isMain={verdictOf(run).code === EXIT.complete}
  />
);
