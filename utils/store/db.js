"use strict";
var __spreadArray = (this && this.__spreadArray) || function (to, from, pack) {
    if (pack || arguments.length === 2) for (var i = 0, l = from.length, ar; i < l; i++) {
        if (ar || !(i in from)) {
            if (!ar) ar = Array.prototype.slice.call(from, 0, i);
            ar[i] = from[i];
        }
    }
    return to.concat(ar || Array.prototype.slice.call(from));
};
Object.defineProperty(exports, "__esModule", { value: true });
exports.withPrefix = exports.db = void 0;
var dexie_1 = require("dexie");
exports.db = new dexie_1.Dexie('gleaner', { cache: 'disabled' });
// A released version is never edited: add the next one, with its upgrade.
exports.db.version(1).stores({
    runs: '++id, identity',
    runRecipes: 'runId',
    tasks: '[runId+key], [runId+queued], [runId+outcome]',
    pages: '[runId+task+index]',
    evidence: '[runId+task]',
});
/** Everything in a table whose key begins with these parts. */
var withPrefix = function (table) {
    var parts = [];
    for (var _i = 1; _i < arguments.length; _i++) {
        parts[_i - 1] = arguments[_i];
    }
    return table.where(':id').between(__spreadArray(__spreadArray([], parts, true), [dexie_1.Dexie.minKey], false), __spreadArray(__spreadArray([], parts, true), [dexie_1.Dexie.maxKey], false));
};
exports.withPrefix = withPrefix;
