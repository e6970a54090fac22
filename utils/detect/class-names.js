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
exports.isState = exports.isStable = exports.isGenerated = exports.wordsOf = void 0;
exports.classesOf = classesOf;
// These tell a record's state or position, not what it is.
var STATE = /(?:^|[-_])(?:odd|even|first|last|alt|alternate|active|selected|current|hover|focus|focused|open|visible|loaded|loading|lazyloaded|lazyload|animated|highlight|highlighted)(?:$|[-_]?(?:row|item|child)$)|^(?:is|has|ng)-|^clearfix$/i;
var BUILD_PREFIX = /^(?:css|sc|jsx|jss|svelte|emotion|astro|tw|makeStyles)-|^_{1,2}[a-z\d]{4,8}$|^jss\d/i;
var UTILITY = /^-?(?:[mp][trblxyse]?|[wh]|d|gap|col|cols|row|span|grid|flex|text|font|bg|border|rounded|shadow|items|justify|align|self|float|pull|push|order|min|max|space|leading|tracking|overflow|z|top|left|right|bottom|inline|block|hidden|relative|absolute|truncate|small|medium|large|xs|sm|md|lg|xl|u|fa|fas|far|clear|bold|center|uppercase)(?:$|[-\d])|[:[\]/!@%.]/;
/** The words of a class name or an id: `productCard__title` gives product, card, title. */
var wordsOf = function (name) {
    return name
        .replace(/([a-z])([A-Z])/g, '$1 $2')
        .toLowerCase()
        .split(/[^a-z\d]+/)
        .filter(Boolean);
};
exports.wordsOf = wordsOf;
var looksRandom = function (part) {
    return part.length >= 4 &&
        (/\d[a-z]+\d|[a-z]\d+[a-z]{1,4}$|^\d+[a-z]+\d*$/i.test(part) ||
            /[A-Z]{2}[a-z]{1,2}(?:[A-Z]|$)|[A-Z][a-z]?[A-Z][a-z]?[A-Z][a-z]|^[a-z]{1,2}[A-Z][a-z]{0,2}[A-Z]/.test(part) ||
            (part.length >= 5 && !/[aeiouy]/i.test(part)));
};
/** Whether a build tool made this name up, so that it may be another after the next release. */
var isGenerated = function (name) { return BUILD_PREFIX.test(name) || name.split(/[-_]+/).some(looksRandom); };
exports.isGenerated = isGenerated;
/** Whether a class name or an id says what an element is, and will do so on other pages. */
var isStable = function (name) {
    return !/\d{2}|[-_]\d+$/.test(name) && !STATE.test(name) && !UTILITY.test(name) && !(0, exports.isGenerated)(name);
};
exports.isStable = isStable;
var isState = function (name) { return STATE.test(name); };
exports.isState = isState;
var MOST_REMEMBERED = 5000;
var parsed = new Map();
/** Class names for comparing elements: states are left out, and counters (`post-812`) made equal. */
function classesOf(element) {
    var _a;
    var attribute = (_a = element.getAttribute('class')) !== null && _a !== void 0 ? _a : '';
    var names = parsed.get(attribute);
    if (!names) {
        var kept = attribute.split(/\s+/).filter(function (name) { return name && !STATE.test(name); });
        names = __spreadArray([], new Set(kept.map(function (name) { return ((0, exports.isGenerated)(name) ? name : name.replace(/\d+/g, '0')); })), true);
        if (parsed.size >= MOST_REMEMBERED)
            parsed.clear();
        parsed.set(attribute, names);
    }
    return names;
}
