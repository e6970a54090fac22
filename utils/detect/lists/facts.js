"use strict";
Object.defineProperty(exports, "__esModule", { value: true });
exports.factsOf = factsOf;
var text_1 = require("../../dom/text");
var tree_1 = require("../../dom/tree");
var measures_1 = require("../measures");
var value_sort_1 = require("../value-sort");
var PICTURE_WEIGHT = 20;
var LONGEST_LABEL = 40;
function firstPiece(record, survey) {
    for (var _i = 0, _a = (0, tree_1.drawnElements)(record[0]); _i < _a.length; _i++) {
        var element = _a[_i];
        var box = survey.get(element);
        if ((box === null || box === void 0 ? void 0 : box.pieces) === 1)
            return box;
    }
}
/** Label and value pairs describe one thing: short names beside short values of mixed sorts. */
function isLabelled(sample, survey) {
    var pairs = sample.map(function (record) {
        var box = firstPiece(record, survey);
        var label = box && !box.linkText ? (0, text_1.textOf)(box.element) : '';
        var whole = (0, text_1.textOf)(record);
        return { label: whole.startsWith(label) ? label : '', value: whole.slice(label.length).trim() };
    });
    if ((0, measures_1.share)(pairs, function (_a) {
        var label = _a.label;
        return label && label.length <= LONGEST_LABEL;
    }) < 0.8)
        return false;
    if (new Set(pairs.map(function (_a) {
        var label = _a.label;
        return label;
    })).size < pairs.length * 0.8)
        return false;
    if ((0, measures_1.share)(pairs, function (_a) {
        var label = _a.label;
        return /[:：]$/.test(label);
    }) >= 0.8)
        return true;
    if ((0, measures_1.share)(pairs, function (_a) {
        var label = _a.label;
        return /\d/.test(label);
    }) > 0.5)
        return false;
    var sorts = new Set(pairs.map(function (_a) {
        var value = _a.value;
        return (0, value_sort_1.sortOf)(value);
    }));
    return (sorts.size > 1 || sorts.has('text')) && (0, measures_1.median)(pairs.map(function (_a) {
        var value = _a.value;
        return value.length;
    })) < 30;
}
function factsOf(candidate, survey, pageText) {
    var _a, _b, _c;
    var records = candidate.records, container = candidate.container, headed = candidate.headed;
    var boxes = records.map(function (record) { return record.flatMap(function (element) { var _a; return (_a = survey.get(element)) !== null && _a !== void 0 ? _a : []; }); });
    var totals = function (of) { return boxes.map(function (record) { return (0, measures_1.sum)(record, of); }); };
    var having = function (of) { return (0, measures_1.share)(totals(of), Boolean); };
    var lengths = totals(function (box) { return box.text; });
    var pieces = totals(function (box) { return box.pieces; });
    var pictures = totals(function (box) { return box.pictures; });
    var text = (0, measures_1.sum)(lengths, Number);
    var sample = (0, measures_1.sampleOf)(records, 10);
    var isShort = (0, measures_1.mean)(lengths, Number) < 200;
    var texts = isShort ? sample.map(function (record) { return (0, text_1.textOf)(record); }) : [];
    var region = (_c = (_b = (_a = boxes[boxes.length >> 1]) === null || _a === void 0 ? void 0 : _a[0]) === null || _b === void 0 ? void 0 : _b.region) !== null && _c !== void 0 ? _c : container.region;
    var outside = text -
        (0, measures_1.sum)(totals(function (box) { return box.contentText; }), Number);
    return {
        candidate: candidate,
        count: records.length,
        mass: lengths.reduce(function (mass, length, i) { return mass + Math.pow((length + (pictures[i] ? PICTURE_WEIGHT : 0)), 0.65); }, 0),
        text: text,
        region: region,
        pageShare: text / Math.max(1, pageText + outside),
        pieces: (0, measures_1.median)(pieces),
        length: (0, measures_1.median)(lengths),
        linkText: (0, measures_1.sum)(totals(function (box) { return box.linkText; }), Number) / Math.max(1, text),
        largestRecord: lengths.reduce(function (a, b) { return Math.max(a, b); }, 0) / Math.max(1, text),
        linked: having(function (box) { return box.links; }),
        pictured: (0, measures_1.share)(pictures, Boolean),
        titled: having(function (box) { return box.headings; }),
        withControls: having(function (box) { return box.controls; }),
        distinct: texts.some(Boolean) ? new Set(texts).size / texts.length : 1,
        pieceLength: text / Math.max(1, (0, measures_1.sum)(pieces, Number)),
        isLabelled: isShort && !headed && (0, measures_1.median)(pieces) === 2 && (0, measures_1.share)(pictures, Boolean) < 0.5 && isLabelled(sample, survey),
        isPaging: (0, measures_1.share)(texts, function (words) { return /^\d{1,4}$/.test(words); }) >= 0.5 && (0, measures_1.share)(pictures, Boolean) < 0.5,
    };
}
