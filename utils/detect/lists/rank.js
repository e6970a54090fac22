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
exports.holders = void 0;
exports.rankedLists = rankedLists;
var candidates_1 = require("./candidates");
var facts_1 = require("./facts");
var signals_1 = require("./signals");
// Lists are compared in pairs, so only the strongest take part.
var CONTENDERS = 40;
var DEMOTION = 0.8;
function ownerOf(box, list) {
    for (var at = box; at; at = at.parent)
        if (list.owners.has(at.element))
            return list.owners.get(at.element);
}
/** For each record of `inner`, the record of `outer` that holds it, if any. */
var holders = function (inner, outer, survey) {
    return inner.facts.candidate.records.map(function (_a) {
        var head = _a[0];
        return ownerOf(survey.get(head), outer);
    });
};
exports.holders = holders;
/** Grid rows and groups are not records: they are little more than the records inside them. */
function isGrouping(outer, inner, survey) {
    var _a = [outer.facts, inner.facts], groups = _a[0], items = _a[1];
    if (items.count <= groups.count || items.text < groups.text * 0.7 || groups.candidate.headed)
        return false;
    var isWhole = items.pieces + items.pictured >= 2 ||
        (items.linked > 0.9 && groups.linkText > 0.7 && items.count > groups.count * 3);
    if (!(isWhole || (items.pictured > 0.9 && !groups.text)) || items.isLabelled)
        return false;
    var held = (0, exports.holders)(inner, outer, survey);
    if (held.filter(function (index) { return index !== undefined; }).length < held.length * 0.7)
        return false;
    // The halves of a record may look alike, but only records each have a link or a picture when their rows do.
    return items.linked >= groups.linked * 0.85 && items.pictured >= groups.pictured * 0.7;
}
function rankedLists(survey, keep) {
    var _a, _b;
    if (keep === void 0) { keep = function () { return true; }; }
    var pageText = (_b = (_a = survey.values().next().value) === null || _a === void 0 ? void 0 : _a.contentText) !== null && _b !== void 0 ? _b : 0;
    var lists = (0, candidates_1.candidatesOf)(survey)
        .map(function (candidate) { return (0, facts_1.factsOf)(candidate, survey, pageText); })
        .filter(keep)
        .map(function (facts) { return (__assign({ facts: facts }, (0, signals_1.judge)(facts))); })
        .sort(function (a, b) { return b.score - a.score; })
        .slice(0, CONTENDERS)
        .map(function (list) { return (__assign(__assign({}, list), { owners: new Map(list.facts.candidate.records.flatMap(function (record, i) { return record.map(function (at) { return [at, i]; }); })) })); });
    var _loop_1 = function (outer) {
        var inner = lists.find(function (list) { return list !== outer && isGrouping(outer, list, survey); });
        if (!inner)
            return "continue";
        outer.score = Math.min(outer.score, inner.score * DEMOTION);
        outer.signals.push('groups other records');
    };
    for (var _i = 0, _c = lists.toSorted(function (a, b) { return b.facts.count - a.facts.count; }); _i < _c.length; _i++) {
        var outer = _c[_i];
        _loop_1(outer);
    }
    return lists.sort(function (a, b) { return b.score - a.score; });
}
