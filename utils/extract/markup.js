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
exports.htmlOf = htmlOf;
exports.markdownOf = markdownOf;
var turndown_1 = require("turndown");
var address_1 = require("../dom/address");
var tree_1 = require("../dom/tree");
/** The markup inside an element, or that of a run of siblings. */
function htmlOf(nodes) {
    var only = nodes[0];
    if (only && nodes.length === 1 && (0, tree_1.isElement)(only))
        return only.innerHTML.trim();
    return nodes.map(function (node) { return ((0, tree_1.isElement)(node) ? node.outerHTML : node.textContent); }).join('');
}
/** A copy of what a reader sees, with absolute addresses, in a document that loads nothing. */
function readableCopy(node, inert) {
    if (!(0, tree_1.isElement)(node))
        return inert.createTextNode((0, tree_1.isText)(node) ? node.data : '');
    var copy = inert.createElement(/^[a-z]+\d?$/.test(node.localName) ? node.localName : 'span');
    var addresses = {
        href: node.localName === 'a' && (0, address_1.linkTarget)(node),
        src: node.localName === 'img' && (0, address_1.pictureSource)(node),
    };
    var kept = __assign(__assign({}, addresses), { alt: node.getAttribute('alt'), start: node.getAttribute('start') });
    for (var _i = 0, _a = Object.entries(kept); _i < _a.length; _i++) {
        var _b = _a[_i], name_1 = _b[0], value = _b[1];
        if (value)
            copy.setAttribute(name_1, value);
    }
    for (var _c = 0, _d = (0, tree_1.drawnNodes)(node); _c < _d.length; _c++) {
        var child = _d[_c];
        if (!(0, tree_1.isElement)(child) || !(0, tree_1.hidesItself)(child))
            copy.append(readableCopy(child, inert));
    }
    return copy;
}
function markdownOf(nodes) {
    var _a;
    var inert = document.implementation.createHTMLDocument();
    (_a = inert.body).append.apply(_a, nodes.map(function (node) { return readableCopy(node, inert); }));
    var turndown = new turndown_1.default({ headingStyle: 'atx', codeBlockStyle: 'fenced', bulletListMarker: '-' });
    var escape = turndown.escape.bind(turndown);
    // Text that looks like a tag must stay text in a Markdown viewer.
    turndown.escape = function (text) { return escape(text).replaceAll('<', '\\<'); };
    return turndown.turndown(inert.body);
}
