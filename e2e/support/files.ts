import ExcelJS from 'exceljs';
import { strFromU8, unzipSync } from 'fflate';
import Papa from 'papaparse';

export const csvRows = (bytes, delimiter = ',') =>
  Papa.parse(bytes.toString().replace('\ufeff', ''), { header: true, skipEmptyLines: true, delimiter }).data;

export async function sheetRows(bytes) {
  const [sheet] = (await new ExcelJS.Workbook().xlsx.load(bytes)).worksheets;
  return sheet
    .getSheetValues()
    .slice(1)
    .map((row) => row.slice(1));
}

/** The text of each file in a ZIP, by its path. */
export const unzipped = (bytes) =>
  Object.fromEntries(Object.entries(unzipSync(bytes)).map(([path, content]) => [path, strFromU8(content)]));
