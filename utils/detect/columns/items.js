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
exports.leadingLabel = exports.itemFor = exports.linkOf = exports.shownElements = exports.TEXT = void 0;
exports.spokenFigure = spokenFigure;
exports.itemsIn = itemsIn;
exports.withLabels = withLabels;
var address_1 = require("../../dom/address");
var text_1 = require("../../dom/text");
var tree_1 = require("../../dom/tree");
var class_names_1 = require("../class-names");
var measures_1 = require("../measures");
exports.TEXT = '#text';
var OPAQUE = new Set('svg select textarea iframe object video audio canvas'.split(' '));
var SEPARATORS = /^[\s|·•,;:/\\()[\]»«›‹>–—-]*$/;
var LONGEST_LABEL = 40;
/** What a wordless element says to a screen reader, when that is a figure: a rating drawn as stars. */
function spokenFigure(element) {
    var _a;
    for (var _i = 0, _b = ['aria-label', 'title']; _i < _b.length; _i++) {
        var attr = _b[_i];
        var value = (_a = element.getAttribute(attr)) === null || _a === void 0 ? void 0 : _a.trim();
        if (value && /\d/.test(value) && value.length <= LONGEST_LABEL && !element.matches('a, img, button'))
            return { attr: attr, value: value };
    }
}
var shownElements = function (root) { return __spreadArray([], (0, tree_1.drawnElements)(root, function (at) { return at === root || !(0, tree_1.hidesItself)(at); }), true); };
exports.shownElements = shownElements;
var linkOf = function (element) { return (element.localName === 'a' ? (0, address_1.linkTarget)(element) : null); };
exports.linkOf = linkOf;
var hasWordlessContent = function (element) {
    return (0, exports.shownElements)(element).some(function (at) { var _a, _b; return (_b = (_a = (0, exports.linkOf)(at)) !== null && _a !== void 0 ? _a : (0, address_1.pictureSource)(at)) !== null && _b !== void 0 ? _b : spokenFigure(at); });
};
var itemFor = function (element, row) { return ({
    row: row,
    tag: element.localName,
    classes: (0, class_names_1.classesOf)(element),
    nodes: [element],
    element: element,
    text: (0, text_1.textOf)(element),
}); };
exports.itemFor = itemFor;
function itemsIn(_a) {
    var element = _a.element, row = _a.row, tag = _a.tag, text = _a.text, nodes = _a.nodes;
    if (tag === exports.TEXT)
        return [{ row: row, tag: tag, classes: [], nodes: nodes, element: element, text: text }];
    if (OPAQUE.has(tag))
        return text ? [{ row: row, tag: exports.TEXT, classes: [], nodes: nodes, element: element, text: text }] : [];
    var items = [];
    var stretch = [];
    var endStretch = function () {
        var words = stretch.length ? (0, text_1.textOf)(stretch) : '';
        // A dash that is all an element says is its value.
        if (words && (words === text || !SEPARATORS.test(words)))
            items.push({ row: row, tag: exports.TEXT, classes: [], nodes: stretch, element: element, text: words });
        stretch = [];
    };
    for (var _i = 0, _b = (0, tree_1.drawnNodes)(element); _i < _b.length; _i++) {
        var node = _b[_i];
        if ((0, tree_1.isText)(node))
            stretch.push(node);
        else if ((0, tree_1.isElement)(node) && node.localName !== 'wbr' && !(0, tree_1.hidesItself)(node)) {
            var item = (0, exports.itemFor)(node, row);
            var isEmpty = !item.text && !hasWordlessContent(node);
            if (!isEmpty || node.localName === 'br')
                endStretch();
            // An empty cell keeps the place of its column.
            if (isEmpty ? node.localName === 'td' : !/^[|·•/]$/.test(item.text))
                items.push(item);
        }
    }
    endStretch();
    return items;
}
function labelText(item, next) {
    if (!next || !item.text || item.text.length > LONGEST_LABEL || /[:：]$/.test(next.text))
        return;
    var isNamed = item.tag === 'dt' ||
        item.tag === 'label' ||
        item.classes.some(function (name) { return /(?:^|[-_])(?:label|key)$/.test(name) && next.classes.some(function (other) { return /value$/.test(other); }); });
    if (!isNamed && !/[:：]$/.test(item.text))
        return;
    if (item.tag !== exports.TEXT && (0, exports.shownElements)(item.element).some(exports.linkOf))
        return;
    return item.text.replace(/\s*[:：]$/, '') || undefined;
}
/** The label at the start of "Weight: 2 kg". */
var leadingLabel = function (text) { var _a; return (_a = /^(\p{L}[\p{L} .#]{1,24}?)\s*(?::\s|：)\s*\S/u.exec(text)) === null || _a === void 0 ? void 0 : _a[1]; };
exports.leadingLabel = leadingLabel;
/**
 * Turns labels into the names of the items after them. Labels recur from record to record; words that only look
 * like one ("Ada wrote:") do not, and stay as values.
 */
function withLabels(lines, known) {
    var labels = lines.map(function (items) { return items.map(function (item, i) { return labelText(item, items[i + 1]); }); });
    var counts = (0, measures_1.tally)(labels.flat().filter(function (label) { return label !== undefined; }));
    var recurs = function (label) {
        return label !== undefined && (known.has(label) || counts.get(label) >= Math.max(2, lines.length * 0.3));
    };
    var areLabels = lines.length === 1 || __spreadArray([], counts.keys(), true).some(recurs);
    return lines.map(function (items, y) {
        var named = items.flatMap(function (item, i) {
            if (!areLabels)
                return [item];
            return labels[y][i] ? [] : [__assign(__assign({}, item), { label: labels[y][i - 1] })];
        });
        var leading = named.map(function (item) {
            return item.label || /^(?:h\d|a)$/.test(item.tag) ? undefined : (0, exports.leadingLabel)(item.text);
        });
        var areFacts = leading.filter(Boolean).length > 1;
        return named.map(function (item, i) {
            return leading[i] && (areFacts || known.has(leading[i])) ? __assign(__assign({}, item), { label: leading[i] }) : item;
        });
    });
}
