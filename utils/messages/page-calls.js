"use strict";
Object.defineProperty(exports, "__esModule", { value: true });
exports.pageAnswers = void 0;
var schema_1 = require("../recipe/schema");
var zod_1 = require("../zod");
var reading_1 = require("./reading");
var nothing = zod_1.z.null();
var markedFrameSchema = zod_1.z.object({ token: zod_1.z.string(), selector: zod_1.z.string(), url: zod_1.z.string() });
var candidateSchema = zod_1.z.object({ rows: schema_1.rowsSchema, count: zod_1.z.number(), score: zod_1.z.number(), confident: zod_1.z.boolean() });
/** A page can subvert its own content script, so every answer is checked. */
exports.pageAnswers = {
    ping: reading_1.documentSchema,
    claim: zod_1.z.number(),
    enter: zod_1.z.object({ token: zod_1.z.string(), rest: zod_1.z.string() }).nullable(),
    survey: zod_1.z.object({ lists: zod_1.z.array(candidateSchema), frames: zod_1.z.array(markedFrameSchema) }),
    read: reading_1.readingSchema,
    readMore: reading_1.readingSchema,
    control: reading_1.controlSchema.nullable(),
    turn: nothing,
    preview: zod_1.z.object({
        reading: reading_1.readingSchema,
        control: reading_1.controlSchema.nullable(),
        canScroll: zod_1.z.boolean(),
        /** For each detected column, by key, the field that reads the same values. */
        fields: zod_1.z.record(zod_1.z.string(), schema_1.fieldSchema),
    }),
    whenVisible: nothing,
    has: zod_1.z.boolean(),
    /** What went wrong, or null. */
    step: zod_1.z.string().nullable(),
    calm: reading_1.documentSchema,
    field: zod_1.z.union([zod_1.z.string(), zod_1.z.array(zod_1.z.string()), zod_1.z.null()]),
    html: zod_1.z.string(),
    release: nothing,
};
