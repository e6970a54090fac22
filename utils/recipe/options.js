"use strict";
Object.defineProperty(exports, "__esModule", { value: true });
exports.DEFAULT_OPTIONS = exports.runOptionsSchema = exports.RENDER_MODES = exports.MOST_CONCURRENCY = void 0;
var zod_1 = require("../zod");
exports.MOST_CONCURRENCY = 64;
exports.RENDER_MODES = ['auto', 'always', 'never'];
/** How a recipe is run. None of this is part of its identity. */
exports.runOptionsSchema = zod_1.z.strictObject({
    concurrency: zod_1.z.number().int().min(1).max(exports.MOST_CONCURRENCY),
    delayMs: zod_1.z.number().min(0),
    maxPages: zod_1.z.number().int().min(1).optional(),
    maxRows: zod_1.z.number().int().min(1).optional(),
    render: zod_1.z.enum(exports.RENDER_MODES),
});
exports.DEFAULT_OPTIONS = { concurrency: 4, delayMs: 250, render: 'auto' };
