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
exports.align = align;
var class_names_1 = require("../class-names");
var measures_1 = require("../measures");
var value_sort_1 = require("../value-sort");
var items_1 = require("./items");
var NO_MATCH = 0;
var STRONG = 4;
// Beyond this many pairs, children are matched in one pass.
var MOST_PAIRS = 40000;
/** The sort of value in an item, or what it has in place of words. */
var sortIn = function (item) { return (item.text ? (0, value_sort_1.sortOf)(item.text) : 'wordless'); };
var family = function (tag) { return (/^h[1-6]$/.test(tag) ? 'h' : tag === 'th' ? 'td' : tag); };
function likeness(item, sort, slot, isStale) {
    if (item.label && slot.label)
        return item.label === slot.label ? 10 : NO_MATCH;
    var shared = item.classes.length && slot.classes.length ? (0, measures_1.overlap)(item.classes, slot.classes) : 0;
    // A title is a link in one record and a span in the next.
    if (family(item.tag) !== family(slot.tag))
        return shared === 1 ? 2 : NO_MATCH;
    var sameSort = sort === slot.sort;
    var bonus = (sameSort ? 1 : 0) - (item.label === slot.label ? 0 : 0.4);
    if (shared)
        return 1.5 + 3.5 * shared + bonus;
    if (!item.classes.length && !slot.classes.length)
        return 2 + bonus;
    if (item.classes.length && slot.classes.length && isStale(slot))
        return sameSort ? 2.5 : sort === 'price' || slot.sort === 'price' ? 0.1 : 1;
    if (/^(?:h|td|img|time)$/.test(family(item.tag)))
        return 1 + bonus;
    return (item.classes.length && slot.classes.length) || !sameSort ? NO_MATCH : 0.5;
}
/** The pairing in order with the greatest total likeness: for each item, a slot's index or -1. */
function bestPairing(scores, slotCount) {
    var best = Array.from({ length: scores.length + 1 }, function () { return new Float64Array(slotCount + 1); });
    for (var i = scores.length - 1; i >= 0; i--) {
        for (var j = slotCount - 1; j >= 0; j--) {
            best[i][j] = Math.max(best[i + 1][j], best[i][j + 1], scores[i][j] + best[i + 1][j + 1]);
        }
    }
    var pairing = scores.map(function () { return -1; });
    for (var i = 0, j = 0; i < scores.length && j < slotCount;) {
        var score = scores[i][j];
        if (score > 0 && best[i][j] === score + best[i + 1][j + 1])
            pairing[i++] = j++;
        else if (best[i][j] === best[i][j + 1])
            j++;
        else
            i++;
    }
    return pairing;
}
function newSlot(item, siblings) {
    var _a;
    var name = (_a = item.classes.find(function (at) { return !(0, class_names_1.isGenerated)(at); })) !== null && _a !== void 0 ? _a : item.classes[0];
    var base = item.label ? "[".concat(item.label, "]") : name ? "".concat(item.tag, ".").concat(name) : item.tag;
    var taken = new Set(siblings.map(function (slot) { return slot.id; }));
    var id = base;
    for (var n = 2; taken.has(id); n++)
        id = "".concat(base, "~").concat(n);
    return { id: id, tag: item.tag, classes: item.classes, label: item.label, sort: sortIn(item), children: [] };
}
/** A value that is plain in one record and linked or emphasised in another. */
function isSameValue(items, slots) {
    if (items.length !== 1 || slots.length !== 1 || !items[0].text || slots[0].sort === 'wordless')
        return false;
    var tags = [items[0].tag, slots[0].tag];
    return tags.includes(items_1.TEXT) || (tags.includes('a') && tags.some(function (tag) { return /^(?:span|b|strong)$/.test(tag); }));
}
/** Gives each item its slot among the parent's children, adding slots for those that are new. */
function align(items, parent, isStale) {
    var slots = __spreadArray([], parent.children, true);
    if (isSameValue(items, slots))
        return slots;
    var sorts = items.map(sortIn);
    var scoreOf = function (i, slot) { return likeness(items[i], sorts[i], slot, isStale); };
    var pairing = items.length * slots.length > MOST_PAIRS
        ? items.map(function (_, i) { return (slots[i] && scoreOf(i, slots[i]) ? i : -1); })
        : bestPairing(items.map(function (_, i) { return slots.map(function (slot) { return scoreOf(i, slot); }); }), slots.length);
    var used = new Set(pairing.map(function (j) { return slots[j]; }));
    var previous;
    return items.map(function (item, i) {
        var _a;
        // Fields with clear names may come in any order.
        var slot = (_a = slots[pairing[i]]) !== null && _a !== void 0 ? _a : slots.find(function (other) { return !used.has(other) && scoreOf(i, other) >= STRONG; });
        if (!slot) {
            slot = newSlot(item, parent.children);
            parent.children.splice(previous ? parent.children.indexOf(previous) + 1 : 0, 0, slot);
        }
        else if (item.classes.length && isStale(slot))
            slot.classes = item.classes;
        used.add(slot);
        return (previous = slot);
    });
}
