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
exports.withoutNoise = withoutNoise;
var tree_1 = require("../../dom/tree");
var field_values_1 = require("./field-values");
var CONNECTIVE = /^[\s|·•,;:(–—-]*(?:(?:posted|written|published|submitted|sold|started|updated) )?(?:in|by|on|at|from|to|of|for|and|via|von|am|um|par|le|de|por|en)?[\s|·•,;:)»–—-]*$/i;
var ACTION = /^(?:add to \w+(?: list)?|buy(?: now)?|(?:read|learn|see|show|view) (?:more|details|product)|more(?: info)?|details|view|quick (?:view|look|shop)|continue reading|apply(?: now)?|compare|share|reply|quote|report|save|like|top)[\s.…»›>→]*$/i;
// With fewer records, equal values are chance.
var FEWEST_TO_TELL = 3;
var isButton = function (element) {
    return __spreadArray([], (0, tree_1.lineage)(element), true).slice(0, 3).some(function (at) { return at.matches('button, [role=button], a.btn, a.button'); });
};
/** The one value of a column that says nothing about any record: a button's label or a connecting word. */
function fixedWords(field, rowCount) {
    var _a = field.cells.values(), first = _a[0], rest = _a.slice(1);
    if (!first || field.kind !== 'text' || field.given || rest.some(function (cell) { return cell.value !== first.value; }))
        return;
    var value = first.value, element = first.element;
    if (field.isLoose && CONNECTIVE.test(value))
        return value;
    if (ACTION.test(value) && (isButton(element) || element.closest('a, label')))
        return value;
    var isEverywhere = field.cells.size === rowCount && rowCount >= FEWEST_TO_TELL;
    return isEverywhere && isButton(element) && !/\d/.test(value) ? value : undefined;
}
var isCopyOf = function (field, other) {
    return field.kind === other.kind && __spreadArray([], field.cells, true).every(function (_a) {
        var _b;
        var row = _a[0], cell = _a[1];
        return ((_b = other.cells.get(row)) === null || _b === void 0 ? void 0 : _b.value) === cell.value;
    });
};
/**
 * The fields worth a column. What is left out is noted with its reason, and becomes a column on the first page
 * where that reason no longer holds.
 */
function withoutNoise(fields, known, rowCount, omitted) {
    var kept = fields.filter(function (field) { return known.has(field.key); });
    // Of two equal links, the one with words is the better named.
    var hasWords = function (field) { return Number(fields.some(function (other) { return other.key === field.owner; })); };
    var fresh = fields.filter(function (field) { return !known.has(field.key); });
    var _loop_1 = function (field) {
        var before = omitted[field.key];
        var values = (0, field_values_1.valuesOf)(field);
        var words = typeof before === 'string'
            ? values.every(function (value) { return value === before; })
                ? before
                : undefined
            : fixedWords(field, rowCount);
        var mayBeCopy = field.kind === 'text'
            ? !field.given &&
                (before === null || values.length >= FEWEST_TO_TELL || values.every(function (value) { return value.length > 20; }))
            : true;
        if (words !== undefined)
            omitted[field.key] = words;
        else if (mayBeCopy && kept.some(function (other) { return isCopyOf(field, other); }))
            omitted[field.key] = null;
        else
            kept.push(field);
    };
    for (var _i = 0, _a = fresh.sort(function (a, b) { return b.cells.size - a.cells.size || hasWords(b) - hasWords(a); }); _i < _a.length; _i++) {
        var field = _a[_i];
        _loop_1(field);
    }
    var isKept = new Set(kept);
    return fields.filter(function (field) { return isKept.has(field); });
}
