"use strict";
Object.defineProperty(exports, "__esModule", { value: true });
exports.recipeSchema = exports.pageSchema = exports.nextSchema = exports.rowsSchema = exports.stepSchema = exports.fieldSchema = exports.STEP_ACTIONS = exports.FIELD_TYPES = void 0;
var zod_1 = require("../zod");
exports.FIELD_TYPES = ['text', 'multiline', 'number', 'date', 'url', 'html', 'markdown', 'article'];
exports.STEP_ACTIONS = ['click', 'type', 'choose', 'press', 'hover', 'scroll', 'wait'];
var selector = zod_1.z.string().min(1).max(10000);
var name = zod_1.z.string().min(1).max(200);
var scalar = zod_1.z.union([zod_1.z.string(), zod_1.z.number(), zod_1.z.boolean()]);
exports.fieldSchema = zod_1.z.strictObject({
    select: selector.optional().describe('Searched inside the record. Without it, the record itself.'),
    type: zod_1.z.enum(exports.FIELD_TYPES).optional(),
    attr: name.optional().describe('Read this attribute in place of the text.'),
    pattern: zod_1.z.string().max(2000).optional().describe('A regular expression: keeps its first group, or the whole match.'),
    all: zod_1.z.boolean().optional().describe('Give a list of every match.'),
    required: zod_1.z.boolean().optional().describe('Leave out and count a record that lacks this field.'),
    omit: zod_1.z.boolean().optional().describe('Read the field, to follow or require it, but leave it out of the rows.'),
});
exports.stepSchema = zod_1.z.strictObject({
    do: zod_1.z.enum(exports.STEP_ACTIONS),
    select: selector.optional(),
    text: zod_1.z.string().optional().describe('What to type, the option to choose, or the key to press.'),
    key: name.optional().describe('The key to press, such as Enter.'),
    ms: zod_1.z.number().int().min(0).max(600000).optional().describe('How long a wait step waits.'),
    optional: zod_1.z.boolean().optional().describe('Skip the step when its element is absent.'),
});
exports.rowsSchema = zod_1.z.union([
    selector,
    zod_1.z.strictObject({ select: selector, siblings: zod_1.z.boolean().optional() }),
    zod_1.z.strictObject({ response: zod_1.z.string().min(1), path: zod_1.z.string().optional() }),
]);
exports.nextSchema = zod_1.z.union([
    zod_1.z.literal('auto'),
    zod_1.z.strictObject({ click: selector }),
    zod_1.z.strictObject({ scroll: zod_1.z.union([zod_1.z.literal(true), selector]) }),
    zod_1.z.strictObject({ param: name, step: zod_1.z.number().int().optional(), first: zod_1.z.number().int().optional() }),
]);
exports.pageSchema = zod_1.z.strictObject({
    name: name,
    steps: zod_1.z.array(exports.stepSchema).max(200).optional().describe('Done in order on arrival.'),
    rows: exports.rowsSchema.optional().describe('A selector for each record, or "auto". Without it the page is one record.'),
    fields: zod_1.z.record(name, zod_1.z.union([selector, exports.fieldSchema])).optional(),
    moreFields: zod_1.z.literal('auto').optional().describe('Add detected columns to the named ones.'),
    next: exports.nextSchema.optional().describe('How to reach further pages. Without it, one page.'),
    total: selector.optional().describe('An element whose text announces how many results there are.'),
    follow: zod_1.z.record(name, name).optional().describe('Link field to the name of the page that reads its target.'),
});
var inputSchema = zod_1.z.union([
    zod_1.z.array(scalar),
    zod_1.z.strictObject({ secret: zod_1.z.literal(true).describe('Asked for at each run, and never stored.') }),
]);
exports.recipeSchema = zod_1.z.strictObject({
    $schema: zod_1.z.string().optional(),
    version: zod_1.z.literal(1),
    name: name.optional(),
    start: zod_1.z.array(zod_1.z.string().min(1)).min(1).describe('Addresses, with {input} and {1..30} placeholders.'),
    allow: zod_1.z.array(zod_1.z.string().min(1)).optional().describe('Other sites whose pages may be followed.'),
    inputs: zod_1.z.record(name, inputSchema).optional(),
    loggedIn: selector.optional().describe('Present on every page while the user is logged in.'),
    pages: zod_1.z.array(exports.pageSchema).min(1).max(100),
});
