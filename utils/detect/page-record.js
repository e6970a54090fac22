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
exports.pageRecord = pageRecord;
var text_1 = require("../dom/text");
var tree_1 = require("../dom/tree");
var article_1 = require("./article");
var items_1 = require("./columns/items");
var json_ld_1 = require("./json-ld");
var survey_1 = require("./lists/survey");
var table_rows_1 = require("./table-rows");
var LONGEST_LABEL = 40;
var LONGEST_INLINE_PAIR = 120;
// Less than this is a notice or a caption.
var SHORTEST_ARTICLE = 140;
var withoutColon = function (label) { return label.replace(/\s*[:：]$/, ''); };
function definitionOf(term) {
    var values = [];
    for (var at = term.nextElementSibling; (at === null || at === void 0 ? void 0 : at.localName) === 'dd'; at = at.nextElementSibling)
        values.push(at);
    return values.length ? values : null;
}
/** "Label: value" on each line of a block. */
function pairsInLines(element) {
    var lines = [[]];
    for (var _i = 0, _a = (0, tree_1.drawnNodes)(element); _i < _a.length; _i++) {
        var node = _a[_i];
        if ((0, tree_1.isElement)(node) && (0, text_1.isBlock)(node))
            return [];
        if (node.nodeName === 'BR')
            lines.push([]);
        else
            lines.at(-1).push(node);
    }
    return lines.flatMap(function (line) {
        var text = (0, text_1.textOf)(line).replace(/^([^:]{2,40}):(?=[^\s/\d])/, '$1: ');
        var label = text.length <= LONGEST_INLINE_PAIR ? (0, items_1.leadingLabel)(text) : undefined;
        return label ? [[label, text.slice(label.length).replace(/^\s*[:：]\s*/, '')]] : [];
    });
}
function pairsAt(_a) {
    var _b, _c;
    var element = _a.element, children = _a.children, controls = _a.controls;
    if (element.localName === 'dt') {
        var values = definitionOf(element);
        return values ? [[withoutColon((0, text_1.textOf)(element)), values.map(function (value) { return (0, text_1.textOf)(value); }).join(', ')]] : [];
    }
    if (controls || /^(?:h\d|dl|dd|td)$/.test(element.localName))
        return [];
    if (element.localName === 'tr') {
        var cells_1 = (0, tree_1.drawnChildren)(element);
        var isPaired = cells_1.length === 2 || (cells_1.length === 4 && cells_1[2].localName === 'th');
        if (!isPaired || (0, table_rows_1.isHeaderRow)(element))
            return [];
        return cells_1.flatMap(function (cell, i) { return (i % 2 ? [] : [[withoutColon((0, text_1.textOf)(cell)), (0, text_1.textOf)(cells_1[i + 1])]]); });
    }
    var first = children[0], second = children[1];
    if (first && second && children.length === 2 && first.pieces === 1) {
        var label = (0, text_1.textOf)(first.element);
        var isNamed = /label|key|name|term/i.test((_b = first.element.getAttribute('class')) !== null && _b !== void 0 ? _b : '') &&
            /val/i.test((_c = second.element.getAttribute('class')) !== null && _c !== void 0 ? _c : '');
        if (isNamed || (/[:：]$/.test(label) && (0, text_1.isBlock)(first.element)))
            return [[withoutColon(label), (0, text_1.textOf)(second.element)]];
    }
    return (0, text_1.isBlock)(element) ? pairsInLines(element) : [];
}
/** A page with no list, as one record. Empty when it has only a title and furniture. */
function pageRecord(doc) {
    var _a, _b, _c;
    var content = __spreadArray([], (0, survey_1.surveyOf)(doc).values(), true).filter(function (box) { return box.text && (box.region === 'main' || box.region === 'page'); });
    var pairs = content.flatMap(pairsAt).filter(function (_a) {
        var name = _a[0], value = _a[1];
        return name && value && name.length <= LONGEST_LABEL;
    });
    var heading = (_b = (_a = content.find(function (box) { return box.element.localName === 'h1'; })) === null || _a === void 0 ? void 0 : _a.element) !== null && _b !== void 0 ? _b : doc.querySelector('h1');
    var title = (heading && (0, text_1.textOf)(heading)) || (0, text_1.collapse)(doc.title);
    var article = (_c = (0, article_1.articleOf)(doc)) !== null && _c !== void 0 ? _c : '';
    var facts = __spreadArray(__spreadArray(__spreadArray([], (article.length >= SHORTEST_ARTICLE ? [['text', article]] : []), true), pairs, true), (0, json_ld_1.jsonLdOf)(doc), true);
    if (!facts.length)
        return {};
    var record = new Map(title ? [['title', title]] : []);
    for (var _i = 0, facts_1 = facts; _i < facts_1.length; _i++) {
        var _d = facts_1[_i], label = _d[0], value = _d[1];
        var base = label.replace(/^_+/, '') || 'value';
        var name_1 = base;
        for (var n = 2; record.has(name_1) && record.get(name_1) !== value; n++)
            name_1 = "".concat(base, " ").concat(n);
        record.set(name_1, value);
    }
    return Object.fromEntries(record);
}
