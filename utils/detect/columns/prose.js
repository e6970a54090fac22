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
exports.isOneText = isOneText;
var text_1 = require("../../dom/text");
var measures_1 = require("../measures");
var value_sort_1 = require("../value-sort");
var items_1 = require("./items");
var EMPHASIS = new Set('b strong i em mark u sub sup code abbr font'.split(' '));
var FLOW = new Set(__spreadArray(__spreadArray([items_1.TEXT], EMPHASIS, true), 'p blockquote pre ul ol a span img'.split(' '), true));
var BODY_NAME = /(?:post|message|comment|entry|review|article|bb)[-_]?(?:body|text|content|wrapper)|description|excerpt|summary|snippet/i;
// Shorter texts between elements are connecting words: "posted by", "in".
var SHORTEST_SENTENCE = 30;
var isLoose = function (item) { return item.tag === items_1.TEXT && !/[:：]$/.test(item.text); };
var lengthOf = function (items) { return (0, measures_1.sum)(items, function (item) { return item.text.length; }); };
var isParagraph = function (item) { return item.tag === 'p' && !item.classes.length; };
/** Sentences with markup inside them, or a run of paragraphs. */
function isRunningText(items) {
    if (items.length < 2 || items.filter(function (item) { return /[:：]$/.test(item.text); }).length * 3 >= items.length)
        return false;
    var words = items.filter(function (item) { return isLoose(item) || isParagraph(item); });
    return (words.some(function (item) { return item.text.length >= SHORTEST_SENTENCE; }) &&
        lengthOf(words) >= lengthOf(items.filter(function (item) { return item.tag !== 'blockquote'; })) * 0.3);
}
/** A phrase with some words picked out: a search term in a title, the cents of a price. */
function isPhrase(parent, items) {
    if (items.length < 2 || items.some(function (item) { return item.tag !== items_1.TEXT && ((0, text_1.isBlock)(item.element) || !item.text); }))
        return false;
    if ((0, value_sort_1.sortOf)(parent.text) === 'price' && !items.every(function (item) { return (0, value_sort_1.sortOf)(item.text) === 'price'; }))
        return true;
    var isMarked = function (item) { return EMPHASIS.has(item.tag) && !item.classes.length; };
    var isHit = function (item) { var _a; return item.tag === 'mark' || /highlight|match|hit|keyword/i.test((_a = item.element.getAttribute('class')) !== null && _a !== void 0 ? _a : ''); };
    var isTitle = /^(?:a|h\d)$/.test(parent.tag) && !parent.element.querySelector('br');
    return items.some(isLoose) && items.every(function (item) { return isLoose(item) || isHit(item) || (isTitle && isMarked(item)); });
}
/** Whether the records share parts here that are fields in their own right. */
function hasFields(lines) {
    var fieldsOf = function (items) {
        return new Set(items.flatMap(function (item, i) {
            if (/^h\d$/.test(item.tag))
                return i < 2 ? [item.tag] : [];
            // A leading link is a title, with its description after it.
            if (i === 0 &&
                item.tag !== items_1.TEXT &&
                item.tag !== 'p' &&
                item.tag !== 'blockquote' &&
                (item.tag === 'a' || item.element.querySelector('a[href]')))
                return ['title'];
            if (item.tag !== items_1.TEXT && /^(?:price|date)$/.test((0, value_sort_1.sortOf)(item.text)))
                return [(0, value_sort_1.sortOf)(item.text)];
            return item.text && item.classes.length && (!FLOW.has(item.tag) || item.tag === 'p' || item.tag === 'span')
                ? [item.classes[0]]
                : [];
        }));
    };
    return (0, measures_1.heldBy)(lines.map(fieldsOf), 0.7).length > 0;
}
/** Whether what stands at one place in each record is a single text, whatever markup is inside it. */
function isOneText(parents, lines) {
    if (parents.some(function (parent, i) { return isPhrase(parent, lines[i]); })) {
        return lines.every(function (items, i) { return items.length < 2 || isPhrase(parents[i], items); });
    }
    var filled = lines.filter(function (items) { return items.length; });
    if (!filled.length || hasFields(filled))
        return false;
    var isNamedBody = (0, measures_1.share)(parents, function (_a) {
        var classes = _a.classes;
        return classes.some(function (name) { return BODY_NAME.test(name); });
    }) > 0.5;
    var hasWords = function (items) { return items.some(function (item) { return isLoose(item) || isParagraph(item); }); };
    if (isNamedBody && (0, measures_1.share)(filled, hasWords) > 0.5)
        return true;
    // One sentence or paragraph here may be several on the next page.
    var isSentence = function (_a) {
        var first = _a[0], second = _a[1];
        return !second && isParagraph(first);
    };
    if ((0, measures_1.share)(filled, isSentence) > 0.7 && (0, measures_1.mean)(filled, lengthOf) >= SHORTEST_SENTENCE)
        return true;
    var running = filled.filter(isRunningText);
    var isFixed = filled.length > 2 && filled.every(function (items) { return items.length === filled[0].length && items.every(isParagraph); });
    return running.length > 0 && running.length >= filled.filter(function (items) { return items.length > 1; }).length * 0.3 && !isFixed;
}
