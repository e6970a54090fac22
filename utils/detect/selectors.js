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
exports.labelBefore = labelBefore;
exports.waysWithin = waysWithin;
exports.selectorWithin = selectorWithin;
exports.selectorFor = selectorFor;
var select_1 = require("../dom/select");
var text_1 = require("../dom/text");
var tree_1 = require("../dom/tree");
var css_1 = require("./css");
var measures_1 = require("./measures");
var LONGEST_LABEL = 40;
/** The words of a label that stands before an element: a term, a row header, or text that ends in a colon. */
function labelBefore(element) {
    var _a;
    var control = (_a = element.labels) === null || _a === void 0 ? void 0 : _a[0];
    if (control)
        return (0, text_1.textOf)(control).replace(/\s*[:：]$/, '') || null;
    for (var _i = 0, _b = (0, css_1.ancestry)(element).slice(0, 3); _i < _b.length; _i++) {
        var at = _b[_i];
        var before = at.previousSibling;
        while (before && !(0, text_1.textOf)(before))
            before = before.previousSibling;
        if (!before)
            continue;
        var text = (0, text_1.textOf)(before);
        var isFirstCell = (0, tree_1.isElement)(before) && before.matches('td:first-child') && !at.nextElementSibling;
        var isLabel = /[:：]$/.test(text) || isFirstCell || ((0, tree_1.isElement)(before) && before.matches('dt, th, label'));
        return isLabel && text.length <= LONGEST_LABEL ? text.replace(/\s*[:：]$/, '') || null : null;
    }
    return null;
}
/** Selectors for an element inside its record, from the most stable to its bare position. */
function waysWithin(element, record) {
    var chain = (0, css_1.ancestry)(element);
    var top = chain.findIndex(function (at) { return record.includes(at); });
    var host = top < 0 ? (0, css_1.hostAround)(element) : null;
    if (top === 0 && record.length === 1)
        return [':scope'];
    var inside = top < 0 ? chain : chain.slice(0, record.length > 1 ? top + 1 : top);
    var above = inside.slice(1, 5);
    var tag = (0, css_1.tagOf)(element);
    var named = (0, css_1.stableSelectors)(element);
    var label = labelBefore(element);
    var under = function (anchors, own) {
        return anchors.flatMap(function (anchor) { return own.map(function (at) { return "".concat(anchor, " ").concat(at); }); });
    };
    var pathOf = function (step) {
        var steps = inside.map(step).reverse();
        if (host)
            return steps.join(' > ');
        if (record.length === 1)
            return ":scope > ".concat(steps.join(' > '));
        // The siblings of a run have no parent of their own to count from.
        var before = record
            .slice(0, record.indexOf(chain[top]))
            .map(function (at, i) { var _a; return (i ? '*' : ((_a = (0, css_1.stableSelectors)(at)[0]) !== null && _a !== void 0 ? _a : (0, css_1.tagOf)(at))); });
        return __spreadArray([__spreadArray(__spreadArray([], before, true), [(0, css_1.tagOf)(chain[top])], false).join(' + ')], steps.slice(1), true).join(' > ');
    };
    var ways = __spreadArray(__spreadArray(__spreadArray(__spreadArray(__spreadArray(__spreadArray(__spreadArray(__spreadArray(__spreadArray(__spreadArray([], named, true), (label ? ["label:".concat(label)] : []), true), under(above.flatMap(css_1.stableSelectors), __spreadArray(__spreadArray([], named.slice(0, 1), true), [tag], false)), true), (/^(?:div|span|td|li)$/.test(tag)
        ? []
        : __spreadArray(__spreadArray([], under(above.map(css_1.tagOf).filter(function (at) { return /^h\d$/.test(at); }), [tag]), true), [
            tag,
        ], false)), true), (/^t[dh]$/.test(tag) ? [pathOf(css_1.nthOfType)] : []), true), [
        pathOf(css_1.tagOf)
    ], false), under(above.flatMap(css_1.stableSelectors), ["> ".concat((0, css_1.nthOfType)(element))]), true), (0, css_1.weakSelectors)(element), true), under(above.flatMap(css_1.weakSelectors), [tag]), true), [
        pathOf(css_1.nthOfType),
        pathOf(function (at) { return (at === element ? "".concat(tag, ":last-of-type") : (0, css_1.tagOf)(at)); }),
    ], false);
    if (!host)
        return __spreadArray([], new Set(ways), true);
    var toHost = waysWithin(host, record).slice(0, 4);
    return __spreadArray([], new Set(toHost.flatMap(function (way) {
        return ways.map(function (inner) { return "".concat(way === ':scope' && record.length === 1 ? '' : "".concat(way, " "), ">>> ").concat(inner); });
    })), true);
}
/** A field selector for an element that was pointed at in one record, chosen by how it does in all of them. */
function selectorWithin(element, record, allRecords) {
    var _a, _b;
    var ways = __spreadArray([], (0, tree_1.lineage)(element), true).some(function (at) { return record.includes(at); }) ? waysWithin(element, record) : [];
    var right = ways.filter(function (way) { return (0, select_1.selectInRecord)(record, way)[0] === element; });
    var sample = (0, measures_1.sampleOf)(allRecords, 40);
    var looks = __spreadArray(__spreadArray([], (0, css_1.stableSelectors)(element), true), (0, css_1.weakSelectors)(element), true);
    // Where a field is missing, a position finds its neighbour, which has other class names.
    var isAlike = function (node) {
        return !looks.length || !(0, tree_1.isElement)(node) || looks.some(function (look) { return node.matches(look); });
    };
    var worthOf = function (way) {
        var found = sample.map(function (other) { return (0, select_1.selectInRecord)(other, way); });
        return ((0, measures_1.share)(found, function (_a) {
            var first = _a[0];
            return first && isAlike(first);
        }) -
            2 * (0, measures_1.share)(found, function (_a) {
                var first = _a[0];
                return first && !isAlike(first);
            }) -
            0.1 * (0, measures_1.share)(found, function (nodes) { return nodes.length > 1; }));
    };
    var worths = right.map(worthOf);
    var labelled = right.find(function (way) { return way.startsWith('label:') && !looks.length; });
    return (_b = (_a = labelled !== null && labelled !== void 0 ? labelled : right[worths.indexOf(Math.max.apply(Math, worths))]) !== null && _a !== void 0 ? _a : ways.at(-1)) !== null && _b !== void 0 ? _b : (0, css_1.tagOf)(element);
}
/** A selector that finds this element alone in its document, by what is likely to stay the same. */
function selectorFor(element) {
    var label = (0, css_1.hostAround)(element) ? null : labelBefore(element);
    if (label) {
        var found = (0, select_1.selectNodes)(element.ownerDocument, "label:".concat(label));
        if (found.length === 1 && found[0] === element)
            return "label:".concat(label);
    }
    var described = ['aria-label', 'title', 'placeholder', 'type'].flatMap(function (name) {
        var value = element.getAttribute(name);
        return value && !/\d/.test(value) && element.matches('a, button, input, select, textarea, [role]')
            ? ["".concat((0, css_1.tagOf)(element), "[").concat(name, "=").concat((0, css_1.quoted)(value), "]")]
            : [];
    });
    var selector = (0, css_1.uniqueSelector)(element, described);
    return (/:nth-of-type| (?:a|button)$|^(?:a|button)$/.test(selector) && byWords(element)) || selector;
}
/** A control's place changes from page to page (Previous appears before Next), while its words stay. */
function byWords(element) {
    var words = element.textContent.replace(/[ \t\r\n]+/g, ' ').replace(/^ | $/g, '');
    if (!element.matches('a, button') || (0, css_1.hostAround)(element) || !/^[^"\d]{1,40}$/.test(words))
        return null;
    var selector = "xpath://".concat(element.localName, "[normalize-space()=\"").concat(words, "\"]");
    var found = (0, select_1.selectNodes)(element.ownerDocument, selector);
    if (found.length === 1)
        return found[0] === element ? selector : null;
    return found.at(-1) === element ? "xpath:(".concat(selector.slice(6), ")[last()]") : null;
}
