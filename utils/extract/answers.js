"use strict";
Object.defineProperty(exports, "__esModule", { value: true });
exports.answerRecord = void 0;
exports.atPath = atPath;
exports.parseAnswer = parseAnswer;
exports.flatten = flatten;
exports.itemsOf = itemsOf;
var hash_1 = require("../hash");
var isObject = function (value) { return typeof value === 'object' && value !== null; };
/** Follows a dotted path. A name applied to a list is applied to each of its items. */
function atPath(value, path) {
    if (isObject(value) && path && Object.hasOwn(value, path))
        return value[path];
    var names = (path !== null && path !== void 0 ? path : '')
        .replace(/\[(\d+)\]/g, '.$1')
        .split('.')
        .filter(Boolean);
    var member = function (from, name) {
        if (Array.isArray(from) && !/^\d+$/.test(name))
            return from.flatMap(function (item) { var _a; return (_a = member(item, name)) !== null && _a !== void 0 ? _a : []; });
        return isObject(from) && Object.hasOwn(from, name) ? from[name] : undefined;
    };
    return names.reduce(member, value);
}
/** Ids too long for a double would be rounded, so they stay text. */
function parseAnswer(json) {
    var keepDigits = function (_key, value, context) {
        var _a;
        return typeof value === 'number' && !Number.isSafeInteger(value) && /^-?\d+$/.test((_a = context === null || context === void 0 ? void 0 : context.source) !== null && _a !== void 0 ? _a : '')
            ? context.source
            : value;
    };
    try {
        return JSON.parse(json.replace(/^\)\]\}',?/, ''), /\d{16}/.test(json) ? keepDigits : undefined);
    }
    catch (_a) {
        return undefined;
    }
}
/** Every plain value in an item, by its dotted path. */
function flatten(value, path) {
    if (path === void 0) { path = ''; }
    if (!isObject(value) || Array.isArray(value))
        return [[path || 'value', value]];
    return Object.entries(value).flatMap(function (_a) {
        var name = _a[0], member = _a[1];
        return flatten(member, path ? "".concat(path, ".").concat(name) : name);
    });
}
/** The items that an answer holds at `path`, or undefined if it is an answer of another kind. */
function itemsOf(json, path) {
    var found = atPath(parseAnswer(json), path);
    return Array.isArray(found) ? found : isObject(found) ? [found] : undefined;
}
var answerRecord = function (item, values) {
    var _a;
    return ({
        id: (0, hash_1.hash)((_a = JSON.stringify(item)) !== null && _a !== void 0 ? _a : ''),
        values: values,
    });
};
exports.answerRecord = answerRecord;
