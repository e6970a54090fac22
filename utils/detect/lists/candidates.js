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
exports.candidatesOf = candidatesOf;
var measures_1 = require("../measures");
var table_rows_1 = require("../table-rows");
var members_1 = require("./members");
var paths_1 = require("./paths");
var profile_1 = require("./profile");
var survey_1 = require("./survey");
// Cards sit at most this many levels below their grid: group, list, row, column.
var DEEPEST_ROUTE = 3;
var NEVER_RECORDS = new Set('br hr option thead tfoot th b i em strong u font label input button svg sup'.split(' '));
var shown = function (elements, _a) {
    var survey = _a.survey;
    return elements.filter(function (element) { return survey.has(element) && (0, survey_1.hasContent)(survey.get(element)); });
};
/** The list as it stands in its parent, and again for each ancestor that holds more of it. */
function widened(parent, pattern, search) {
    var _a, _b;
    var found = [];
    var container = parent;
    for (var depth = 0; container && depth <= DEEPEST_ROUTE; depth++, container = container.parent) {
        if (depth > 0 && container.children.length < 2)
            continue;
        var route = (0, paths_1.stepsTo)(parent.element, container.element, function (at) { var _a, _b, _c; return (_c = (_b = (_a = search.survey.get(at)) === null || _a === void 0 ? void 0 : _a.parent) === null || _b === void 0 ? void 0 : _b.element) !== null && _c !== void 0 ? _c : null; });
        var here = __assign(__assign({}, pattern), { route: route });
        var heads = shown((0, members_1.headsIn)(container.element, here, search.profiler), search);
        if (heads.length <= ((_b = (_a = found.at(-1)) === null || _a === void 0 ? void 0 : _a.records.length) !== null && _b !== void 0 ? _b : 0))
            continue;
        if (depth > 0)
            for (var _i = 0, heads_1 = heads; _i < heads_1.length; _i++) {
                var head = heads_1[_i];
                search.gathered.add(head);
            }
        found.push({ container: container, pattern: here, records: (0, members_1.recordsFrom)(heads, here), headed: false });
    }
    var widest = found.at(-1);
    if (widest)
        widest.pattern.alone = true;
    return found;
}
/** The same heads with the siblings that follow them, when most have some. */
function spread(candidate, search) {
    var heads = candidate.records.map(function (_a) {
        var head = _a[0];
        return head;
    });
    var gaps = (0, members_1.gapsAfter)(heads).filter(function (_, i) { var _a; return ((_a = heads[i + 1]) === null || _a === void 0 ? void 0 : _a.parentNode) === heads[i].parentNode; });
    var isFilled = function (gap) { return shown(gap, search).some(function (at) { return search.survey.get(at).text; }); };
    if (gaps.length * 2 < heads.length || (0, measures_1.share)(gaps, isFilled) < 0.7)
        return [];
    var tail = {
        tags: __spreadArray([], new Set(gaps.flat().map(function (element) { return element.localName; })), true),
        length: gaps.reduce(function (longest, gap) { return Math.max(longest, gap.length); }, 0),
    };
    var pattern = __assign(__assign({}, candidate.pattern), { tail: tail });
    return [__assign(__assign({}, candidate), { pattern: pattern, records: (0, members_1.recordsFrom)(heads, pattern) })];
}
/** How many columns these rows have, if they are those of a data table. */
function widthOf(rows) {
    var counts = __spreadArray([], (0, table_rows_1.gridOf)(rows.slice(0, 200)).values(), true).map(function (line) { return new Set(line).size; }).filter(function (n) { return n > 1; });
    var width = (0, measures_1.commonest)(counts);
    return (0, measures_1.share)(counts, function (n) { return n === width; }) >= 0.6 ? width : undefined;
}
function tableCandidates(parent, rows, search) {
    var width = widthOf(rows);
    if (!width)
        return null;
    var table = (0, table_rows_1.tableOf)(rows[0]);
    var headed = (0, table_rows_1.headerRowsOf)(table ? (0, table_rows_1.rowsOf)(table) : rows).some(function (row) { return (0, table_rows_1.cellsOf)(row).length > 1; });
    // Without headers, rows that are unlike each other are a layout, or records of several rows.
    var kinds = headed ? [] : (0, profile_1.kindsOf)((0, measures_1.sampleOf)(rows, 40), search.profiler);
    if (kinds.filter(function (kind) { return kind.length >= Math.min(rows.length, 40) * 0.3; }).length > 1 && rows.length > 3) {
        var kindOf_1 = function (row) { return kinds.findIndex(function (kind) { return kind.includes(row); }); };
        var sample_1 = (0, measures_1.sampleOf)(rows, 40);
        var alternates = (0, measures_1.share)(sample_1.slice(1), function (row) { return kindOf_1(row) !== kindOf_1(sample_1[sample_1.indexOf(row) - 1]); }) > 0.9;
        if (alternates)
            return null;
    }
    var pattern = __assign(__assign({}, (0, profile_1.templateOf)(rows, search.profiler)), { route: [], width: width });
    return widened(parent, pattern, search).map(function (candidate) { return (__assign(__assign({}, candidate), { headed: headed })); });
}
var RECORD_NAME = /item|result|card|product|post|entry|listing|row/i;
/** A search with one hit still marks it up as a record. */
var mayStandAlone = function (_a) {
    var _b;
    var element = _a.element, links = _a.links, pieces = _a.pieces, parent = _a.parent;
    return links > 0 &&
        pieces > 1 &&
        (parent === null || parent === void 0 ? void 0 : parent.children.length) === 1 &&
        (element.matches('li, article, [role=listitem]') || RECORD_NAME.test((_b = element.getAttribute('class')) !== null && _b !== void 0 ? _b : ''));
};
function candidatesIn(parent, search) {
    var _a, _b;
    var found = [];
    var _loop_1 = function (tag, boxes) {
        var elements = boxes.map(function (box) { return box.element; });
        if (NEVER_RECORDS.has(tag) || elements.every(function (element) { return search.gathered.has(element); }))
            return "continue";
        // Cells are fields, unless a table lays out whole cards.
        if (tag === 'td' && (0, measures_1.mean)(boxes, function (box) { return box.pieces + box.pictures; }) < 2)
            return "continue";
        var rows = elements.filter(table_rows_1.isRow);
        var table = rows.length && parent.element.localName !== 'thead' ? tableCandidates(parent, rows, search) : null;
        if (table === null || table === void 0 ? void 0 : table.length)
            found.push.apply(found, table);
        else if (boxes.length > 1 || mayStandAlone(boxes[0])) {
            var taken_1 = new Set();
            for (var _e = 0, _f = (0, profile_1.kindsOf)(elements, search.profiler).sort(function (a, b) { return b.length - a.length; }); _e < _f.length; _e++) {
                var kind = _f[_e];
                if ((kind.length < 2 && boxes.length > 1) || kind.every(function (at) { return taken_1.has(at) || search.gathered.has(at); }))
                    continue;
                var lists = widened(parent, __assign(__assign({}, (0, profile_1.templateOf)(kind, search.profiler)), { route: [] }), search);
                for (var _g = 0, _h = (_b = (_a = lists[0]) === null || _a === void 0 ? void 0 : _a.records) !== null && _b !== void 0 ? _b : []; _g < _h.length; _g++) {
                    var head = _h[_g][0];
                    taken_1.add(head);
                }
                found.push.apply(found, lists);
            }
        }
    };
    for (var _i = 0, _c = (0, measures_1.groupBy)(parent.children.filter(survey_1.hasContent), function (box) { return box.element.localName; }); _i < _c.length; _i++) {
        var _d = _c[_i], tag = _d[0], boxes = _d[1];
        _loop_1(tag, boxes);
    }
    return found.flatMap(function (candidate) { return __spreadArray([candidate], spread(candidate, search), true); });
}
/** Every repetition on the page that could be a list. */
function candidatesOf(survey) {
    var search = { survey: survey, profiler: (0, profile_1.cachedProfiler)(), gathered: new Set() };
    return __spreadArray([], survey.values(), true).filter(survey_1.hasContent).flatMap(function (box) { return candidatesIn(box, search); });
}
