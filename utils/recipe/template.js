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
exports.namesIn = exports.literal = void 0;
exports.rangeValue = rangeValue;
exports.parseTemplate = parseTemplate;
exports.fillIn = fillIn;
var errors_1 = require("../errors");
var TOKEN = /\{\{|\}\}|\{([^{}]*)\}|[{}]/g;
var RANGE = /^(-?\d+)\.\.(-?\d+)(?:\.\.(-?\d+))?$/;
function rangeOf(_a) {
    var _b = _a[1], first = _b === void 0 ? '' : _b, _c = _a[2], last = _c === void 0 ? '' : _c, by = _a[3];
    var _d = [Number(first), Number(last)], from = _d[0], to = _d[1];
    if (!Number.isSafeInteger(from) || !Number.isSafeInteger(to))
        throw new errors_1.InputError('a range may have 15 digits at most');
    var size = Math.abs(Number(by !== null && by !== void 0 ? by : 1)) || 1;
    var width = [first, last].some(function (bound) { return /^-?0\d/.test(bound); }) ? Math.max(first.length, last.length) : 0;
    return { from: from, step: to < from ? -size : size, count: Math.floor(Math.abs(to - from) / size) + 1, width: width };
}
function rangeValue(_a, index) {
    var from = _a.from, step = _a.step, width = _a.width;
    var value = from + step * index;
    return value < 0 ? "-".concat(String(-value).padStart(width - 1, '0')) : String(value).padStart(width, '0');
}
/** Splits an address into text, `{input}` and `{1..30}`. */
function parseTemplate(template) {
    var parts = [];
    var at = 0;
    for (var _i = 0, _a = template.matchAll(TOKEN); _i < _a.length; _i++) {
        var _b = _a[_i], token = _b[0], inside = _b[1], index = _b.index;
        parts.push({ text: template.slice(at, index) });
        at = index + token.length;
        if (token.length === 1)
            throw new errors_1.InputError("a lone \"".concat(token, "\"; write \"").concat(token).concat(token, "\" for the brace itself"));
        var range = inside === undefined ? null : RANGE.exec(inside);
        parts.push(inside === undefined ? { text: token[0] } : range ? { range: rangeOf(range) } : { input: inside });
    }
    return __spreadArray(__spreadArray([], parts, true), [{ text: template.slice(at) }], false);
}
/** Text that stands for itself in a template. */
var literal = function (text) { return text.replace(/[{}]/g, '$&$&'); };
exports.literal = literal;
/** The names in `{name}` form in a step's text or selector, where other braces are plain text. */
var namesIn = function (text) { return __spreadArray([], text.matchAll(TOKEN), true).flatMap(function (_a) {
    var name = _a[1];
    return name !== null && name !== void 0 ? name : [];
}); };
exports.namesIn = namesIn;
function fillIn(text, values) {
    return text.replace(TOKEN, function (token, name) {
        return name === undefined ? token[0] : Object.hasOwn(values, name) ? values[name] : token;
    });
}
