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
exports.sampleOf = exports.heldBy = exports.commonest = exports.median = exports.share = exports.mean = exports.sum = void 0;
exports.tally = tally;
exports.overlap = overlap;
exports.groupBy = groupBy;
var sum = function (items, of) {
    return items.reduce(function (total, item) { return total + of(item); }, 0);
};
exports.sum = sum;
var mean = function (items, of) {
    return items.length ? (0, exports.sum)(items, of) / items.length : 0;
};
exports.mean = mean;
var share = function (items, test) {
    return (0, exports.mean)(items, function (item) { return (test(item) ? 1 : 0); });
};
exports.share = share;
var median = function (numbers) { var _a; return (_a = numbers.toSorted(function (a, b) { return a - b; })[numbers.length >> 1]) !== null && _a !== void 0 ? _a : 0; };
exports.median = median;
function tally(items) {
    var _a;
    var counts = new Map();
    for (var _i = 0, items_1 = items; _i < items_1.length; _i++) {
        var item = items_1[_i];
        counts.set(item, ((_a = counts.get(item)) !== null && _a !== void 0 ? _a : 0) + 1);
    }
    return counts;
}
var commonest = function (items) { var _a; return (_a = __spreadArray([], tally(items), true).sort(function (a, b) { return b[1] - a[1]; })[0]) === null || _a === void 0 ? void 0 : _a[0]; };
exports.commonest = commonest;
/** What at least the given share of the sets hold. */
var heldBy = function (sets, least) {
    return __spreadArray([], tally(sets.flatMap(function (set) { return __spreadArray([], set, true); })), true).filter(function (_a) {
        var n = _a[1];
        return n >= least * sets.length;
    }).map(function (_a) {
        var item = _a[0];
        return item;
    });
};
exports.heldBy = heldBy;
/** The shared part of two lists of distinct names, from 0 to 1. Two empty lists are alike. */
function overlap(a, b) {
    if (a === b || a.length + b.length === 0)
        return 1;
    var shared = (0, exports.sum)(a, function (name) { return Number(b.includes(name)); });
    return shared / (a.length + b.length - shared);
}
/** At most `count` items, evenly spread. */
var sampleOf = function (items, count) {
    return items.length <= count
        ? items
        : Array.from({ length: count }, function (_, i) { return items[Math.round((i * (items.length - 1)) / (count - 1))]; });
};
exports.sampleOf = sampleOf;
function groupBy(items, keyOf) {
    var groups = new Map();
    for (var _i = 0, items_2 = items; _i < items_2.length; _i++) {
        var item = items_2[_i];
        var key = keyOf(item);
        var group = groups.get(key);
        if (group)
            group.push(item);
        else
            groups.set(key, [item]);
    }
    return groups;
}
