export { InputError } from '../../utils/errors';
export type { ExportOptions } from '../../utils/export/table';
export type { Cookie } from '../../utils/input/cookies';
export type { Recipe } from '../../utils/recipe/schema';
export type { ReportLine } from '../../utils/report/lines';
export type { BrowserOptions } from '../browser/session';
export { Gleaner, type ScrapeOptions, type ScrapeProgress } from './gleaner';
export type { ScrapedRow, ScrapeResult } from './result';
