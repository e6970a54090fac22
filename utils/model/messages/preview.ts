import type { CloseCall } from '../reading/close-call';
import type { Control, DocumentInfo, Wall } from '../reading/reading';
import type { TableOffer } from '../reading/tables';
import type { FieldSpec, RowsSelector } from '../recipe/schema';
import type { Value } from '../run/types';
import type { PageTable } from '../table/page-table';
import type { PreviewedData } from './previewed-data';

/** What a run would read on the page that a tab shows. */
export interface Preview extends PageTable {
  document: DocumentInfo;
  language: string;
  /** False where the page was read as one record. */
  isList: boolean;
  closeCall?: CloseCall;
  control: Control | null;
  canScroll: boolean;
  total: number | null;
  lastPage: number | null;
  wall: Wall | null;
  /** For each detected column, by its key, the field that reads the same values. */
  fields: Record<string, FieldSpec>;
  /** For a detected list: a selector for exactly its rows, if there is one. It holds within the frame. */
  detectedRows?: { rows: RowsSelector; frameId: number };
  /** By name, for the fields that are cleaned up or converted: their values as the page writes them. */
  written: Record<string, Value[]>;
  data: PreviewedData;
  /** The page's data tables, whatever was read. */
  tables: TableOffer[];
  /** Records left out for lack of a required field. */
  dropped: number;
  /** Keys of the columns in which a value would not convert. */
  flagged: string[];
  /** The controls that show the rest of texts that are cut off. The selector holds within the frame. */
  cutOff?: { select: string; count: number; label: string; frameId: number };
  /** The same for those that open replies or child rows. */
  closed?: Preview['cutOff'];
  /** The buttons that bring a file. The selector holds within a row. */
  fileButtons?: { select: string; count: number; label: string };
}
