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
Object.defineProperty(exports, "__esModule", { value: true });
exports.rowsSelector = exports.findList = void 0;
exports.detectLists = detectLists;
exports.listAround = listAround;
var tree_1 = require("../../dom/tree");
var measures_1 = require("../measures");
var paths_1 = require("./paths");
var rank_1 = require("./rank");
var regions_1 = require("./regions");
var survey_1 = require("./survey");
var find_1 = require("./find");
Object.defineProperty(exports, "findList", { enumerable: true, get: function () { return find_1.findList; } });
var rows_selector_1 = require("./rows-selector");
Object.defineProperty(exports, "rowsSelector", { enumerable: true, get: function () { return rows_selector_1.rowsSelector; } });
var MOST_LISTS = 8;
function detected(_a, survey) {
    var facts = _a.facts, score = _a.score, confident = _a.confident;
    var _b = facts.candidate, container = _b.container, pattern = _b.pattern, records = _b.records;
    var path = (0, paths_1.stepsTo)(container.element, null, function (at) { var _a, _b, _c; return (_c = (_b = (_a = survey.get(at)) === null || _a === void 0 ? void 0 : _a.parent) === null || _b === void 0 ? void 0 : _b.element) !== null && _c !== void 0 ? _c : null; });
    return { records: records, shape: __assign(__assign({}, pattern), { path: path, inFurniture: (0, regions_1.isInFurniture)(container.element) }), score: score, confident: confident };
}
/** A part of a better list, its fields, or the same records in other wrappers. */
function repeats(list, better, survey) {
    var isHeld = function (index) { return index !== undefined; };
    var inside = (0, rank_1.holders)(list, better, survey);
    // A list within one record of another is a list of its own: the other may be the page's layout.
    if ((0, measures_1.share)(inside, isHeld) > 0.5)
        return new Set(inside).size > 1 || list.facts.text > better.facts.text * 0.9;
    return (0, measures_1.share)((0, rank_1.holders)(better, list, survey), isHeld) > 0.5 && better.facts.text > list.facts.text * 0.6;
}
/** The lists on a page, best first. */
function detectLists(doc) {
    var survey = (0, survey_1.surveyOf)(doc);
    var chosen = [];
    var _loop_1 = function (list) {
        if (chosen.length < MOST_LISTS && !chosen.some(function (better) { return repeats(list, better, survey); }))
            chosen.push(list);
    };
    for (var _i = 0, _a = (0, rank_1.rankedLists)(survey); _i < _a.length; _i++) {
        var list = _a[_i];
        _loop_1(list);
    }
    return chosen.map(function (list) { return detected(list, survey); });
}
/** The list that an element is part of. */
function listAround(element) {
    var survey = (0, survey_1.surveyOf)(element.ownerDocument);
    var around = new Set((0, tree_1.lineage)(element));
    var best = (0, rank_1.rankedLists)(survey, function (_a) {
        var candidate = _a.candidate;
        return candidate.records.some(function (record) { return record.some(function (at) { return around.has(at); }); });
    })[0];
    return best ? detected(best, survey) : null;
}
