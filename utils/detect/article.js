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
exports.articleOf = articleOf;
var readability_1 = require("@mozilla/readability");
var text_1 = require("../dom/text");
var tree_1 = require("../dom/tree");
var measures_1 = require("./measures");
var FURNITURE = 'nav, aside, footer, [role=navigation], [role=complementary], [role=contentinfo], [role=banner]';
// Readability always returns something; this is what a menu or a list of links fails.
var MOST_LINK_TEXT = 0.5;
/** A copy of what is drawn, shadow content included, in a document that loads and runs nothing. */
function copyInto(parent, element) {
    var doc = parent.ownerDocument;
    for (var _i = 0, _a = (0, tree_1.drawnNodes)(element); _i < _a.length; _i++) {
        var node = _a[_i];
        if ((0, tree_1.isText)(node))
            parent.append(node.data);
        else if ((0, tree_1.isElement)(node) && !(0, tree_1.hidesItself)(node) && !node.matches(FURNITURE)) {
            copyInto(parent.appendChild(doc.importNode(node, false)), node);
        }
    }
}
/** The main text of a page or of a part of it, a line for each block. */
function articleOf(scope) {
    var _a;
    var source = (0, tree_1.isElement)(scope) ? scope.ownerDocument : scope;
    var root = (0, tree_1.isElement)(scope) && scope !== source.documentElement ? scope : source.body;
    if (!root)
        return null;
    var copy = source.implementation.createHTMLDocument(source.title);
    copyInto(copy.body.appendChild(copy.createElement('div')), root);
    var content = (_a = new readability_1.Readability(copy, { serializer: function (node) { return node; } }).parse()) === null || _a === void 0 ? void 0 : _a.content;
    if (!content)
        return null;
    var linkText = (0, measures_1.sum)(__spreadArray([], content.querySelectorAll('a[href]'), true), function (link) { return (0, text_1.textOf)(link).length; });
    var text = (0, text_1.multilineOf)(content);
    return text && linkText <= text.length * MOST_LINK_TEXT ? text : null;
}
