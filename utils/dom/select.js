"use strict";
var __extends = (this && this.__extends) || (function () {
    var extendStatics = function (d, b) {
        extendStatics = Object.setPrototypeOf ||
            ({ __proto__: [] } instanceof Array && function (d, b) { d.__proto__ = b; }) ||
            function (d, b) { for (var p in b) if (Object.prototype.hasOwnProperty.call(b, p)) d[p] = b[p]; };
        return extendStatics(d, b);
    };
    return function (d, b) {
        if (typeof b !== "function" && b !== null)
            throw new TypeError("Class extends value " + String(b) + " is not a constructor or null");
        extendStatics(d, b);
        function __() { this.constructor = d; }
        d.prototype = b === null ? Object.create(b) : (__.prototype = b.prototype, new __());
    };
})();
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
exports.selectElements = exports.selectNodes = exports.isFrame = exports.CrossesFrame = void 0;
exports.selectorParts = selectorParts;
exports.selectInRecord = selectInRecord;
exports.selectRecords = selectRecords;
var labels_1 = require("./labels");
var tree_1 = require("./tree");
/** Thrown where a selector enters a frame that only that frame's own content script can read. */
var CrossesFrame = /** @class */ (function (_super) {
    __extends(CrossesFrame, _super);
    function CrossesFrame(frame, rest) {
        var _this = _super.call(this, 'The selector enters a frame of another origin') || this;
        _this.frame = frame;
        _this.rest = rest;
        return _this;
    }
    return CrossesFrame;
}(Error));
exports.CrossesFrame = CrossesFrame;
var isFrame = function (node) {
    return (0, tree_1.isElement)(node) && (node.localName === 'iframe' || node.localName === 'frame');
};
exports.isFrame = isFrame;
var QUOTED_OR_ENTER = /"[^"]*"|'[^']*'|>>>/g;
/** The parts of a selector between its `>>>` marks. */
function selectorParts(selector) {
    if (!selector.includes('>>>'))
        return [selector.trim()];
    return selector
        .replace(QUOTED_OR_ENTER, function (match) { return (match === '>>>' ? '\0' : match); })
        .split('\0')
        .map(function (part) { return part.trim(); });
}
// A path from the root, at the start or after "(" or "|", outside quotes and predicates.
var QUOTED_OR_ROOTED = /"[^"]*"|'[^']*'|(?<=(?:^|\|)[\s(]*)\/\//g;
function byXPath(scope, path, withSelf) {
    var _a;
    var doc = (_a = scope.ownerDocument) !== null && _a !== void 0 ? _a : scope;
    var inside = scope === doc ? path : path.replace(QUOTED_OR_ROOTED, function (match) { return (match === '//' ? './/' : match); });
    // A shadow root cannot be a context node, and a run of siblings is searched from above: both look from the parent.
    var fromAbove = withSelf && scope.parentNode && inside !== path;
    var context = fromAbove ? scope.parentNode : scope.nodeType === 11 ? scope.firstElementChild : scope;
    if (!context)
        return [];
    var result = doc.evaluate(scope.nodeType === 11 ? inside.replace(/^\.\/\//, '..//') : inside, context, null, 0);
    if (result.resultType === 1)
        return Number.isNaN(result.numberValue) ? [] : [doc.createTextNode("".concat(result.numberValue))];
    if (result.resultType === 2)
        return result.stringValue ? [doc.createTextNode(result.stringValue)] : [];
    if (result.resultType === 3)
        return [doc.createTextNode(String(result.booleanValue))];
    var found = [];
    for (var node = result.iterateNext(); node; node = result.iterateNext())
        found.push(node);
    return found
        .filter(function (node) { var _a; return !fromAbove || scope.contains((_a = node.ownerElement) !== null && _a !== void 0 ? _a : node); })
        .map(function (node) { return (node.nodeType === 2 ? doc.createTextNode(node.value) : node); });
}
function byPart(scope, part, withSelf) {
    if (!part)
        return [scope];
    if (part.startsWith('xpath:'))
        return byXPath(scope, part.slice(6).trim(), withSelf);
    if (part.startsWith('label:'))
        return (0, labels_1.valuesBeside)(scope, part.slice(6));
    if (part === ':scope' && (0, tree_1.isElement)(scope))
        return [scope];
    var css = part.startsWith('>') ? ":scope ".concat(part) : part;
    var found = __spreadArray([], scope.querySelectorAll(css), true);
    return withSelf && (0, tree_1.isElement)(scope) && scope.matches(css) ? __spreadArray([scope], found, true) : found;
}
function inside(node, rest) {
    if (!(0, tree_1.isElement)(node))
        return [];
    if (!(0, exports.isFrame)(node))
        return [(0, tree_1.shadowOf)(node)].filter(function (root) { return root !== null; });
    if (node.contentDocument)
        return [node.contentDocument];
    if (node.contentWindow)
        throw new CrossesFrame(node, rest.join(' >>> '));
    return [];
}
function selectFrom(scopes, selector, withSelf) {
    var _a = selectorParts(selector), _b = _a[0], first = _b === void 0 ? '' : _b, rest = _a.slice(1);
    var found = scopes.flatMap(function (scope) { return byPart(scope, first, withSelf); });
    rest.forEach(function (part, i) {
        found = found.flatMap(function (node) { return inside(node, rest.slice(i)); }).flatMap(function (scope) { return byPart(scope, part, false); });
    });
    return found;
}
/** Everything that a CSS, `xpath:` or `label:` selector finds, through `>>>`. XPath and labels may give text nodes. */
var selectNodes = function (scope, selector) { return selectFrom([scope], selector, false); };
exports.selectNodes = selectNodes;
var selectElements = function (scope, selector) {
    return (0, exports.selectNodes)(scope, selector).filter(tree_1.isElement);
};
exports.selectElements = selectElements;
/**
 * Searches inside a record. In a run of siblings, the siblings themselves can match.
 * A leading `>>>` enters the record's own shadow root.
 */
function selectInRecord(record, selector) {
    if (record.length === 1) {
        var found = selectFrom(record, selector, false);
        if (found.length)
            return found;
    }
    return __spreadArray([], new Set(selectFrom(record, selector, true)), true);
}
/** The records of a `rows` selector. With `siblings`, each match takes the siblings up to the next match. */
function selectRecords(scope, selector, siblings) {
    if (siblings === void 0) { siblings = false; }
    var heads = (0, exports.selectElements)(scope, selector);
    var isHead = new Set(siblings ? heads : []);
    return heads.map(function (head) {
        var record = [head];
        var next = siblings ? head.nextElementSibling : null;
        for (; next && !isHead.has(next); next = next.nextElementSibling)
            record.push(next);
        return record;
    });
}
