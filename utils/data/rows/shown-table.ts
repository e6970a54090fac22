import type { Table } from '../../model/table/table';
import { runTable } from './run-table';

/** A run as the extension shows and exports it. Needs no DOM. */
export const shownTable = (runId: number): Promise<Table> => runTable(runId);
