import { z } from '../../core/zod';
import { DATE_ORDERS, DECIMAL_MARKS } from '../convert/forms';
import { columnEditSchema } from './column-edit';
import { runOptionsSchema } from './options';

export const FIELD_TYPES = [
  'text',
  'multiline',
  'number',
  'date',
  'url',
  'html',
  'markdown',
  'article',
  'file',
  'press',
] as const;
/** What a field can select in an entry of an XML sitemap. */
export const SITEMAP_KEYS = ['loc', 'lastmod', 'changefreq', 'priority'] as const;
export const CAPTURES = ['html', 'screenshot', 'fullScreenshot', 'pdf'] as const;
const STEP_ACTIONS = ['click', 'type', 'choose', 'press', 'hover', 'scroll', 'wait'] as const;

const selector = z.string().min(1).max(10_000);
const name = z.string().min(1).max(200);
const scalar = z.union([z.string(), z.number(), z.boolean()]);

const confirmed = z
  .boolean()
  .optional()
  .describe('Press the control in every row, though it looks as if it changes something.');

const cleanStepSchema = z.strictObject({
  do: z
    .enum(['before', 'after', 'rest', 'remove'])
    .describe('"before" and "after" keep a value whole if the text is not in it; "rest" is "after", but empty then.'),
  text: name.describe('Found in any case, and not inside a longer word.'),
});

export const MAX_AMONG = 30;
export const MAX_TRAITS = 40;

const digests = z.array(z.string().max(20)).max(MAX_TRAITS);

const peerSchema = z.strictObject({
  kinds: z.array(z.enum(['text', 'measure', 'number', 'price', 'date', 'empty'])).max(MAX_TRAITS),
  lengths: z.tuple([z.number(), z.number()]).describe('Of its shortest and its longest value.'),
  wordings: digests.describe('Digests of its texts, without their figures.'),
  marks: digests.describe('Digests of its icon, its attributes and the words around it.'),
  classes: digests,
  variety: z.enum(['few', 'many', 'unknown']).describe('How many different texts it has.'),
});

const amongSchema = z.strictObject({
  at: z.number().int().min(0),
  peers: z.array(peerSchema).min(1).max(MAX_AMONG),
  fixed: z.boolean().optional().describe('Every row had as many, so the place holds wherever the count does.'),
});

export const fieldSchema = z.strictObject({
  select: selector.optional().describe('Searched inside the record. Without it, the record itself.'),
  column: name.optional().describe('In place of a selector: the name of a detected column.'),
  data: z
    .string()
    .min(1)
    .max(1000)
    .optional()
    .describe('In place of a selector: a path in the JSON object that the row was drawn from.'),
  detectedAs: name.optional().describe('For a renamed field: the detected column that its selector spells out.'),
  group: name.optional().describe('For a selector: only what stands under this heading, caption or tab counts.'),
  usualGroup: name
    .optional()
    .describe('The title that the value stood under. One under another title counts until a page shows both.'),
  among: amongSchema
    .optional()
    .describe('For a value picked by its place: what the values that it stood among were like, and which it was.'),
  type: z.enum(FIELD_TYPES).optional(),
  decimal: z.enum(DECIMAL_MARKS).optional().describe("For a number: the site's decimal mark."),
  dateOrder: z.enum(DATE_ORDERS).optional().describe('For a date in digits: whether the day or the month comes first.'),
  attr: name.optional().describe('Read this attribute in place of the text.'),
  pattern: z.string().max(2000).optional().describe('A regular expression: keeps its first group, or the whole match.'),
  clean: z.array(cleanStepSchema).max(20).optional().describe('Done in order, after the pattern and before the type.'),
  all: z.boolean().optional().describe('Give a list of every match.'),
  required: z.boolean().optional().describe('Leave out and count a record that lacks this field.'),
  omit: z.boolean().optional().describe('Read the field, to follow or require it, but leave it out of the rows.'),
  name: name.optional().describe('For a file: its name, with {field} for values of its row. The extension is added.'),
  confirmed,
});

export const stepSchema = z.strictObject({
  do: z.enum(STEP_ACTIONS),
  select: selector.optional(),
  text: z.string().optional().describe('What to type, the option to choose, or the key to press.'),
  key: name.optional().describe('The key to press, such as Enter.'),
  ms: z.number().int().min(0).max(600_000).optional().describe('How long a wait step waits.'),
  optional: z.boolean().optional().describe('Skip the step when its element is absent.'),
  all: z
    .boolean()
    .optional()
    .describe('For a click: press every match, also those that later pages and batches bring.'),
  each: name.optional().describe('For a choice or a click: read the page once for each option. Names its column.'),
  confirmed,
});

export const rowsSelectorSchema = z.union([
  selector,
  z.strictObject({ select: selector, siblings: z.boolean().optional() }),
]);

export const rowsSchema = z.union([
  ...rowsSelectorSchema.options,
  z.strictObject({ response: z.string().min(1), path: z.string().optional() }),
  z.strictObject({
    tables: z
      .union([z.literal(true), z.string().min(1)])
      .describe("Each row of every data table is a record. With a table's name, only those of that table."),
  }),
  z.strictObject({
    sitemap: z.literal(true).describe('The address is an XML sitemap or an index of them. Each entry is a record.'),
    minPriority: z.number().min(0).max(1).optional().describe('Leave out the entries that state a lower priority.'),
  }),
]);

const trait = z.string().max(200).optional();

export const controlTraitsSchema = z.strictObject({
  tag: z.string().regex(/^(?:[a-zA-Z][\w-]*|\*)$/),
  words: trait.describe('Its text, with # for a number.'),
  label: trait.describe('Its tooltip, or its name for screen readers.'),
  icon: trait.describe("A digest of its picture, or its icon's class names."),
  drawn: trait.describe('The character that a style sheet gives it, and whether it is turned round.'),
  classes: trait,
  bar: trait.describe('The tag and class names of what holds it.'),
  side: z.enum(['before', 'after']).optional().describe('Where it stands from the page numbers.'),
  fromEnd: z.number().int().min(0).optional().describe('How many like controls follow it in its bar.'),
  neighbours: z.array(z.string().max(200)).max(10).optional().describe('The texts of the like controls in its bar.'),
  backward: z.boolean().optional().describe('It was picked though it points back.'),
});

export const nextSchema = z.union([
  z.literal('auto'),
  z.strictObject({
    click: selector,
    like: controlTraitsSchema
      .optional()
      .describe('What the picked control was like. The best fit is pressed, or none.'),
  }),
  z.strictObject({ scroll: z.union([z.literal(true), selector]) }),
  z.strictObject({ param: name, step: z.number().int().optional(), first: z.number().int().optional() }),
]);

const patterns = z.array(z.string().min(1).max(2000)).max(200);

export const mapSchema = z.strictObject({
  depth: z.number().int().min(0).optional().describe('How many links from the start to go.'),
  include: patterns.optional().describe('Only addresses that match one of these; * stands for anything.'),
  exclude: patterns.optional(),
  ignoreRobots: z.boolean().optional(),
  withoutLogin: z.boolean().optional().describe('Send no cookies. Pages are then fetched, and never rendered.'),
  checkLinks: z.boolean().optional().describe('Also check pictures and links to other sites.'),
  markdown: z.boolean().optional().describe("Also keep each page's main text, as Markdown."),
});

export const pageSchema = z.strictObject({
  name,
  steps: z.array(stepSchema).max(200).optional().describe('Done in order on arrival.'),
  rows: rowsSchema.optional().describe('A selector for each record, or "auto". Without it the page is one record.'),
  as: z.literal('list').optional().describe('With "rows": "auto": take the list, also on a page about one thing.'),
  moreRows: z.literal('auto').optional().describe('Where "rows" selects the detected list, detection finds its rows.'),
  fields: z.record(name, z.union([selector, fieldSchema])).optional(),
  order: z.array(name).optional().describe('The order of the fields. Needed only if a name is a number, such as 2024.'),
  moreFields: z
    .enum(['auto', 'offer'])
    .optional()
    .describe(
      'Add detected columns to the named ones. With "offer", the extension hides them until they are asked for.',
    ),
  withData: z.boolean().optional().describe('Add the values of the JSON object that each row was drawn from.'),
  naming: z.literal(2).optional().describe('The names of detected columns are those that are shown today.'),
  next: nextSchema.optional().describe('How to reach further pages. Without it, one page.'),
  total: selector.optional().describe('An element whose text announces how many results there are.'),
  follow: z.record(name, name).optional().describe('Link field to the name of the page that reads its target.'),
  capture: z.array(z.enum(CAPTURES)).optional().describe('Save each page in these forms, as files.'),
  contacts: z
    .boolean()
    .optional()
    .describe('The email address, phone number and social links that the site publishes.'),
  map: mapSchema.optional().describe('In place of rows and fields: crawl the site, and give a row for each page.'),
  warm: z.literal(true).optional().describe('In place of rows and fields: load each address fully, and time it.'),
  download: z
    .array(z.strictObject({ page: z.string().min(1), files: z.array(z.string().min(1)) }))
    .optional()
    .describe(
      'In place of rows and fields: download these files, each with its page as the Referer. No page is loaded.',
    ),
});

const inputRowSchema = z.record(name, scalar);

const dateWindowsSchema = z.strictObject({
  from: name.describe('The first day: 2025-01-31, today, yesterday or 30 days ago.'),
  to: name.describe('The last day, which is included.'),
  every: name.optional().describe('The length of a window, such as 90 days or 1 month. Without it, one window.'),
  format: name.optional().describe('How the site writes a day, such as DD.MM.YYYY. Without it, YYYY-MM-DD.'),
  language: name.optional().describe('Of the names of months, such as de. Without it, English.'),
  excludes: z
    .enum(['start', 'end', 'both'])
    .optional()
    .describe('Which of the two days the site leaves out of its results. It is sent the day beyond that one.'),
});

const inputSchema = z.union([
  z.array(z.union([scalar, inputRowSchema])),
  z.strictObject({ secret: z.literal(true).describe('Asked for at each run, and never stored.') }),
  dateWindowsSchema,
]);

/** What the extension keeps of a saved scrape beside its recipe. Only an exported file has it. */
export const savedPartSchema = z.strictObject({
  id: z.string().min(1).max(200).optional(),
  options: runOptionsSchema
    .pick({ maxRows: true, maxPages: true, concurrency: true, delayMs: true, render: true })
    .partial()
    .optional(),
  columns: z.array(columnEditSchema).optional(),
});

export const recipeSchema = z.strictObject({
  $schema: z.string().optional(),
  version: z.literal(1),
  name: name.optional(),
  start: z.array(z.string().min(1)).min(1).describe('Addresses, with {input} and {1..30} placeholders.'),
  groups: z
    .record(name, z.array(z.string().min(1)).min(1))
    .optional()
    .describe('Named lists of addresses to use as start.'),
  allow: z.array(z.string().min(1)).optional().describe('Other sites whose pages may be followed, or "*" for any.'),
  inputs: z.record(name, inputSchema).optional(),
  loggedIn: selector.optional().describe('Present on every page while the user is logged in.'),
  login: z
    .strictObject({ url: z.string().min(1), steps: z.array(stepSchema).min(1).max(200) })
    .optional()
    .describe('How to log in, for when the site asks for it.'),
  hideUrl: z.boolean().optional().describe('The extension hides the column _url.'),
  pages: z.array(pageSchema).min(1).max(100),
  saved: savedPartSchema
    .optional()
    .describe("A saved scrape's id, limits and column edits, for the extension's import."),
});

export type Recipe = z.infer<typeof recipeSchema>;
export type Input = z.infer<typeof inputSchema>;
export type InputRow = z.infer<typeof inputRowSchema>;
export type DateWindows = z.infer<typeof dateWindowsSchema>;
export type SavedPart = z.infer<typeof savedPartSchema>;
export type PageSpec = z.infer<typeof pageSchema>;
export type MapSpec = z.infer<typeof mapSchema>;
export type FieldSpec = z.infer<typeof fieldSchema>;
export type Among = z.infer<typeof amongSchema>;
export type Peer = z.infer<typeof peerSchema>;
export type CleanStep = z.infer<typeof cleanStepSchema>;
export type FieldType = (typeof FIELD_TYPES)[number];
export type Capture = (typeof CAPTURES)[number];
export type Step = z.infer<typeof stepSchema>;
export type RowsSpec = z.infer<typeof rowsSchema>;
export type ControlTraits = z.infer<typeof controlTraitsSchema>;
export type NextSpec = z.infer<typeof nextSchema>;
/** Rows that are elements of the page. */
export type RowsSelector = Exclude<RowsSpec, { response: string } | { sitemap: true } | { tables: unknown }>;
