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
exports.elementsAt = void 0;
exports.headsIn = headsIn;
exports.gapsAfter = gapsAfter;
exports.recordsFrom = recordsFrom;
var text_1 = require("../../dom/text");
var tree_1 = require("../../dom/tree");
var measures_1 = require("../measures");
var table_rows_1 = require("../table-rows");
var paths_1 = require("./paths");
var profile_1 = require("./profile");
var INTERLOPER = /(?:^|[\s_-])(?:ads?|advert|advertisement|adsbygoogle|pager|pagination|paging)(?:$|[\s_-])/i;
var PAGER_WORD = /^(?:\d{1,5}|[.…]+|next|prev|previous|first|last|pages?|of|more|load|show|older|newer|posts|results)$/i;
var LONGEST_PAGER = 200;
function isPager(element) {
    var _a;
    if (element.childElementCount > 30 || element.textContent.length > LONGEST_PAGER)
        return false;
    var words = (_a = (0, text_1.textOf)(element).match(/[\p{L}\p{N}.…]+/gu)) !== null && _a !== void 0 ? _a : [];
    if (!words.length || !words.every(function (word) { return PAGER_WORD.test(word); }))
        return false;
    return __spreadArray([], (0, tree_1.drawnElements)(element), true).some(function (at) { return at.matches('a, button'); }) && !element.querySelector('img');
}
/** Adverts and pagers stand between records. Marks that most records bear are the list's own, as on a site of ads. */
function withoutInterlopers(elements, pattern) {
    var ownName = pattern.classes.some(function (name) { return INTERLOPER.test(name); });
    var named = ownName ? [] : elements.filter(function (element) { var _a; return INTERLOPER.test((_a = element.getAttribute('class')) !== null && _a !== void 0 ? _a : ''); });
    var ends = __spreadArray([], new Set([elements[0], elements.at(-1)]), true).filter(function (end) { return end && isPager(end); });
    var middle = elements.length > 2 ? elements[elements.length >> 1] : undefined;
    var out = new Set(__spreadArray(__spreadArray([], (named.length * 2 < elements.length ? named : []), true), (middle && isPager(middle) ? [] : ends), true));
    return out.size ? elements.filter(function (element) { return !out.has(element); }) : elements;
}
/** The elements that could be records, by their place and tag alone. */
var elementsAt = function (container, pattern) {
    return (0, paths_1.follow)(container, pattern.route)
        .filter(function (parent) { return parent === container || !(0, tree_1.isHidden)(parent); })
        .flatMap(function (parent) { return (0, paths_1.childrenTagged)(parent, pattern.tag); });
};
exports.elementsAt = elementsAt;
/** Enough to tell that an element is built like one already accepted, which spares a long feed the full profile. */
function outlineOf(element) {
    var _a;
    var outline = (_a = element.getAttribute('class')) !== null && _a !== void 0 ? _a : '';
    for (var child = element.firstElementChild; child; child = child.nextElementSibling) {
        outline += "/".concat(child.localName, " ").concat(child.getAttribute('class'), " ").concat(child.childElementCount);
    }
    return outline;
}
/** The records' first elements. */
function headsIn(container, pattern, profiler) {
    var elements = (0, exports.elementsAt)(container, pattern);
    if (pattern.width)
        return withoutInterlopers((0, table_rows_1.dataRows)(elements.filter(table_rows_1.isRow), pattern.width), pattern);
    var accepted = new Set();
    var heads = elements.filter(function (element) {
        var outline = element.childElementCount > 1 ? outlineOf(element) : null;
        if (outline === null || !accepted.has(outline)) {
            if (!(0, profile_1.fits)(profiler(element), pattern) || ((0, table_rows_1.isRow)(element) && (0, table_rows_1.isHeaderRow)(element)))
                return false;
            if (outline !== null)
                accepted.add(outline);
        }
        return !(0, tree_1.hidesItself)(element);
    });
    return withoutInterlopers(heads, pattern);
}
/** The siblings after each head, up to the next head. */
function gapsAfter(heads) {
    var isHead = new Set(heads);
    return heads.map(function (head) {
        var gap = [];
        for (var at = head.nextElementSibling; at && !isHead.has(at); at = at.nextElementSibling)
            gap.push(at);
        return gap;
    });
}
function recordsFrom(heads, _a) {
    var tail = _a.tail;
    if (!tail)
        return heads.map(function (head) { return [head]; });
    var gaps = gapsAfter(heads);
    var isRegular = gaps.length < 3 || (0, measures_1.share)(gaps.slice(0, -1), function (gap) { return gap.length === tail.length; }) === 1;
    return heads.map(function (head, i) {
        var _a;
        var gap = gaps[i];
        if (((_a = heads[i + 1]) === null || _a === void 0 ? void 0 : _a.parentNode) === head.parentNode)
            return __spreadArray([head], gap, true);
        // No head closes the last record, and what follows the list is not part of it.
        var end = gap.findIndex(function (at, n) {
            return !tail.tags.includes(at.localName) || isPager(at) || (n >= tail.length && isRegular && at.localName !== 'dd');
        });
        return __spreadArray([head], (end < 0 ? gap : gap.slice(0, end)), true);
    });
}
