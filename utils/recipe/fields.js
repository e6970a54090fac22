"use strict";
Object.defineProperty(exports, "__esModule", { value: true });
exports.detectedKey = exports.loadsByScrolling = exports.readsAnswers = exports.detectsColumns = exports.isFilled = exports.fieldsOf = void 0;
exports.rowsSelectorOf = rowsSelectorOf;
var hash_1 = require("../hash");
/** A page's named fields, each in its long form. */
var fieldsOf = function (page) {
    var _a;
    return Object.entries((_a = page.fields) !== null && _a !== void 0 ? _a : {}).map(function (_a) {
        var name = _a[0], field = _a[1];
        return [
            name,
            typeof field === 'string' ? { select: field } : field,
        ];
    });
};
exports.fieldsOf = fieldsOf;
var isFilled = function (value) {
    return value !== null && value !== undefined && value !== '' && !(Array.isArray(value) && !value.length);
};
exports.isFilled = isFilled;
var detectsColumns = function (page) { return !page.fields || page.moreFields === 'auto'; };
exports.detectsColumns = detectsColumns;
var readsAnswers = function (rows) {
    return typeof rows === 'object' && 'response' in rows;
};
exports.readsAnswers = readsAnswers;
var loadsByScrolling = function (next) {
    return next === 'auto' || (next !== undefined && 'scroll' in next);
};
exports.loadsByScrolling = loadsByScrolling;
/** The selector of `rows`, if it has one. */
function rowsSelectorOf(_a) {
    var rows = _a.rows;
    if (rows === undefined || rows === 'auto' || (0, exports.readsAnswers)(rows))
        return;
    return typeof rows === 'string' ? { select: rows } : rows;
}
/** The key under which a detected column's values are stored. No field may have a name of this form. */
var detectedKey = function (columnKey) { return "_:".concat((0, hash_1.hash)(columnKey).slice(0, 9)); };
exports.detectedKey = detectedKey;
