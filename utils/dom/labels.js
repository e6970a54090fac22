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
exports.normalLabel = void 0;
exports.valuesBeside = valuesBeside;
var text_1 = require("./text");
var tree_1 = require("./tree");
var COLON = /[:：]/;
var NOT_LABELS = new Set(['script', 'style', 'title', 'option', 'noscript']);
var normalLabel = function (text) {
    return (0, text_1.collapse)(text)
        .replace(/\s*[:：]$/, '')
        .toLowerCase();
};
exports.normalLabel = normalLabel;
var hasContent = function (node) {
    return (0, tree_1.isElement)(node)
        ? Boolean((0, text_1.textOf)(node)) || node.matches('img, input, select') || Boolean(node.querySelector('img, input, select'))
        : (0, tree_1.isText)(node) && /[^\s:：]/.test(node.data);
};
/** In a row of headers the value is below, not beside. */
function cellBelow(header) {
    var _a, _b, _c;
    var row = header.parentElement;
    if (header.localName !== 'th' || !row || row.children.length < 2 || row.querySelector(':scope > td'))
        return;
    var below = (_a = row.nextElementSibling) !== null && _a !== void 0 ? _a : (_c = (_b = row.parentElement) === null || _b === void 0 ? void 0 : _b.nextElementSibling) === null || _c === void 0 ? void 0 : _c.firstElementChild;
    return below === null || below === void 0 ? void 0 : below.children[__spreadArray([], row.children, true).indexOf(header)];
}
/** What follows a label on its line: one element as it is, or mixed text up to the next break or label. */
function restOfLine(label) {
    var _a;
    var parts = [];
    for (var node = label.nextSibling; node; node = node.nextSibling) {
        var started = parts.some(hasContent);
        if ((0, tree_1.isElement)(node)) {
            if (!started && ((0, text_1.isBlock)(node) || node.matches('td, th')))
                return node;
            var isNextLabel = node.nodeName === label.nodeName && /[:：]$/.test((0, text_1.textOf)(node));
            if (isNextLabel || (started && (node.localName === 'br' || (0, text_1.isBlock)(node))))
                break;
            if (!started && hasContent(node) && !isMixedText(node.nextSibling))
                return node;
        }
        parts.push(node);
    }
    if (!parts.some(hasContent))
        return;
    return (_a = label.ownerDocument) === null || _a === void 0 ? void 0 : _a.createTextNode((0, text_1.textOf)(parts).replace(/^[:：]\s*/, ''));
}
var isMixedText = function (node) { return Boolean(node && (0, tree_1.isText)(node) && /[\p{L}\p{N}]/u.test(node.data)); };
function valueBeside(label, scope) {
    var _a;
    for (var at = label; at && at !== scope; at = at.parentNode) {
        if ((0, tree_1.isElement)(at)) {
            var control = at.localName === 'label' ? at.control : null;
            var special = control !== null && control !== void 0 ? control : cellBelow(at);
            if (special)
                return special;
        }
        var value = restOfLine(at);
        if (value)
            return value;
        var parent_1 = at.parentNode;
        if (parent_1 && (0, exports.normalLabel)((0, text_1.textOf)(parent_1)) !== (0, exports.normalLabel)(label.data))
            return;
    }
    return scope.nodeName === 'DT' ? ((_a = scope.nextElementSibling) !== null && _a !== void 0 ? _a : undefined) : undefined;
}
/** The values beside each place where the label stands: "Price" in a cell, a term, or "Price: 12" in running text. */
function valuesBeside(scope, label) {
    var _a;
    var wanted = (0, exports.normalLabel)(label);
    var doc = (_a = scope.ownerDocument) !== null && _a !== void 0 ? _a : scope;
    var values = [];
    // A menu or a heading may use the same word; a place that is marked as a label comes first.
    var marked = [];
    var walker = doc.createTreeWalker(scope, 4);
    for (var node = walker.nextNode(); node; node = walker.nextNode()) {
        var parent_2 = node.parentElement;
        var colon = node.data.search(COLON);
        var whole = (0, exports.normalLabel)(node.data) === wanted;
        if (!whole && (colon < 0 || (0, exports.normalLabel)(node.data.slice(0, colon)) !== wanted))
            continue;
        if (parent_2 && (NOT_LABELS.has(parent_2.localName) || (0, tree_1.isHidden)(parent_2)))
            continue;
        var value = whole ? valueBeside(node, scope) : doc.createTextNode(node.data.slice(colon + 1));
        var isMarked = colon >= 0 || ((parent_2 === null || parent_2 === void 0 ? void 0 : parent_2.closest('th, td, dt, label')) && !parent_2.closest('a, nav'));
        if (value)
            (isMarked ? marked : values).push(value);
    }
    return marked.length ? marked : values;
}
