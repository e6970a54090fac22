"use strict";
var __assign = (this && this.__assign) || function () {
    __assign = Object.assign || function(t) {
        for (var s, i = 1, n = arguments.length; i < n; i++) {
            s = arguments[i];
            for (var p in s) if (Object.prototype.hasOwnProperty.call(s, p))
                t[p] = s[p];
        }
        return t;
    };
    return __assign.apply(this, arguments);
};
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
exports.ADDED_COLUMNS = void 0;
exports.levelColumns = levelColumns;
exports.runColumns = runColumns;
var fields_1 = require("../recipe/fields");
var levels_1 = require("../recipe/levels");
var words_1 = require("../words");
exports.ADDED_COLUMNS = ['_url', '_inputs', '_warnings'];
/** One page's columns: those it names, then the detected ones in the order in which the site first shows them. */
function levelColumns(recipe, level, _a) {
    var learned = _a.learned, firstSeen = _a.firstSeen;
    var named = (0, fields_1.fieldsOf)(recipe.pages[level]).filter(function (_a) {
        var field = _a[1];
        return !field.omit;
    });
    var columns = named.map(function (_a) {
        var _b;
        var name = _a[0], field = _a[1];
        return ({ name: name, level: level, key: name, type: (_b = field.type) !== null && _b !== void 0 ? _b : 'text' });
    });
    var seenAt = function (key) { var _a; return (_a = firstSeen[(0, fields_1.detectedKey)(key)]) !== null && _a !== void 0 ? _a : ''; };
    var detected = learned.columns
        .filter(function (_a) {
        var _b;
        var key = _a.key;
        return !((_b = learned.covered) === null || _b === void 0 ? void 0 : _b.includes(key));
    })
        .sort(function (a, b) { return (seenAt(a.key) === seenAt(b.key) ? 0 : seenAt(a.key) < seenAt(b.key) ? -1 : 1); });
    var isTaken = function (name) { return columns.some(function (column) { return column.name === name; }); };
    for (var _i = 0, detected_1 = detected; _i < detected_1.length; _i++) {
        var _b = detected_1[_i], key = _b.key, name_1 = _b.name, kind = _b.kind;
        var free = (0, words_1.freeName)(name_1.replace(/^_+/, '') || 'text', isTaken);
        columns.push({ name: free, level: level, key: (0, fields_1.detectedKey)(key), type: kind === 'link' ? 'url' : kind });
    }
    return columns;
}
/** Every column of a run's rows: the union over all pages, then those that Gleaner adds. */
function runColumns(recipe, run) {
    var _a;
    var columns = [];
    var isTaken = function (name) { return columns.some(function (column) { return column.name === name; }); };
    for (var _i = 0, _b = (0, levels_1.levelsInOrder)(recipe); _i < _b.length; _i++) {
        var level = _b[_i];
        for (var _c = 0, _d = levelColumns(recipe, level, run.levels[level]); _c < _d.length; _c++) {
            var column = _d[_c];
            var name_2 = isTaken(column.name) ? "".concat(recipe.pages[level].name, ".").concat(column.name) : column.name;
            columns.push(__assign(__assign({}, column), { name: (0, words_1.freeName)(name_2, isTaken) }));
        }
    }
    var present = {
        _url: true,
        _inputs: Object.values((_a = recipe.inputs) !== null && _a !== void 0 ? _a : {}).some(Array.isArray),
        _warnings: run.levels.some(function (_a) {
            var flagged = _a.flagged;
            return flagged.some(function (_a) {
                var count = _a[1];
                return count > 0;
            });
        }),
    };
    var added = exports.ADDED_COLUMNS.filter(function (name) { return present[name]; });
    return __spreadArray(__spreadArray([], columns, true), added.map(function (name) { return ({ name: name, level: -1, key: name, type: name === '_url' ? 'url' : 'text' }); }), true);
}
