"use strict";
Object.defineProperty(exports, "__esModule", { value: true });
exports.controlSchema = exports.readingSchema = exports.documentSchema = exports.wallSchema = exports.rawRecordSchema = exports.learnedSchema = void 0;
var zod_1 = require("../zod");
/**
 * What a kind of request or timer has been seen to do. `feeds`: changes the list. `idle`: ends without effect.
 * `hangs`: outlasted a short wait. `background`: a poll or a tracker. `fails`: has failed before.
 */
var habitSchema = zod_1.z.enum(['feeds', 'idle', 'hangs', 'background', 'fails']);
var opaque = function () { return zod_1.z.custom(function (value) { return typeof value === 'object' && value !== null; }); };
/** What the earlier pages of one kind have taught. Goes into each read and comes out richer. */
exports.learnedSchema = zod_1.z.object({
    /** The selector of the frame that holds the detected list; empty for the page itself. */
    frame: zod_1.z.string().optional(),
    shape: opaque().optional(),
    columns: zod_1.z.array(zod_1.z.looseObject({ key: zod_1.z.string(), name: zod_1.z.string() })),
    /** Keys of detected columns that a named field already covers. */
    covered: zod_1.z.array(zod_1.z.string()).optional(),
    /** Whether scrolling draws anything new. */
    lazy: zod_1.z.boolean().optional(),
    habits: zod_1.z.record(zod_1.z.string(), habitSchema),
});
var failedRequestSchema = zod_1.z.object({ url: zod_1.z.string(), status: zod_1.z.number(), retryAfter: zod_1.z.string().nullable() });
exports.rawRecordSchema = zod_1.z.object({
    /** A digest of the whole record, whatever fields are read from it. */
    id: zod_1.z.string(),
    values: opaque(),
    /** Fields whose selector goes on in a frame of another origin. */
    inFrames: zod_1.z.array(zod_1.z.object({ field: zod_1.z.string(), token: zod_1.z.string(), rest: zod_1.z.string() })).optional(),
});
exports.wallSchema = zod_1.z.enum(['logged-out', 'sign-in', 'challenge']);
exports.documentSchema = zod_1.z.object({
    /** New with every load. */
    id: zod_1.z.string(),
    url: zod_1.z.string(),
    /** 0 where the browser does not tell. */
    status: zod_1.z.number(),
    /** The address that was loaded, before any script changed it. */
    loadedUrl: zod_1.z.string(),
    redirected: zod_1.z.boolean(),
});
exports.readingSchema = zod_1.z.object({
    /** `hidden`: nothing can be concluded until the tab is shown. */
    outcome: zod_1.z.enum(['rows', 'nothing', 'hidden', 'timeout']),
    document: exports.documentSchema,
    language: zod_1.z.string(),
    records: zod_1.z.array(exports.rawRecordSchema),
    /** The rows were added to those before, and did not replace them. */
    appended: zod_1.z.boolean(),
    usedNetwork: zod_1.z.boolean(),
    /** The last record of the page that was on show when its pager was pressed. */
    turnedFrom: zod_1.z.string().optional(),
    /** Whether there are frames that could hold a list. */
    hasFrames: zod_1.z.boolean(),
    total: zod_1.z.number().nullable(),
    lastPage: zod_1.z.number().nullable(),
    wall: exports.wallSchema.nullable(),
    failure: failedRequestSchema.nullable(),
    learned: exports.learnedSchema,
});
exports.controlSchema = zod_1.z.object({
    kind: zod_1.z.enum(['next', 'number', 'more']),
    url: zod_1.z.string().nullable(),
    label: zod_1.z.string(),
});
