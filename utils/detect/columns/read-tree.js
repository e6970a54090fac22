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
exports.readTree = readTree;
var address_1 = require("../../dom/address");
var tree_1 = require("../../dom/tree");
var class_names_1 = require("../class-names");
var measures_1 = require("../measures");
var align_1 = require("./align");
var field_values_1 = require("./field-values");
var items_1 = require("./items");
var prose_1 = require("./prose");
var classesUnder = function (slot) { return __spreadArray(__spreadArray([], slot.classes, true), slot.children.flatMap(classesUnder), true); };
/** One name that is absent is a field that these records lack. When most are, the site has renamed them. */
function staleness(layout, records) {
    var before = __spreadArray([], new Set(layout.children.flatMap(classesUnder)), true);
    if (!before.length)
        return function () { return false; };
    var present = new Set(records.flat().flatMap(items_1.shownElements).flatMap(class_names_1.classesOf));
    var isGone = function (name) { return !present.has(name); };
    var generated = before.filter(class_names_1.isGenerated);
    var renamed = new Set((0, measures_1.share)(before, isGone) > 0.8 ? before : (0, measures_1.share)(generated, isGone) > 0.8 ? generated : []);
    return function (slot) { return slot.classes.length > 0 && slot.classes.every(function (name) { return renamed.has(name) && isGone(name); }); };
}
var PICTURE_NAME = /image|img|photo|thumb|picture|cover|avatar|poster/i;
function pictureOf(element) {
    var _a, _b;
    var mayBeStyled = (0, tree_1.isLive)(element) && PICTURE_NAME.test((_a = element.getAttribute('class')) !== null && _a !== void 0 ? _a : '');
    var source = (_b = (0, address_1.pictureSource)(element)) !== null && _b !== void 0 ? _b : (mayBeStyled ? (0, address_1.styledBackground)(element) : null);
    return (source === null || source === void 0 ? void 0 : source.startsWith('data:')) ? null : source;
}
function readAddresses(item, elements, key, given, _a) {
    var fields = _a.fields;
    for (var _i = 0, _b = [
        ['link', items_1.linkOf],
        ['picture', pictureOf],
    ]; _i < _b.length; _i++) {
        var _c = _b[_i], kind = _c[0], read = _c[1];
        var element = elements.find(read);
        if (element)
            (0, field_values_1.addCell)(fields, { key: "".concat(key, "@").concat(kind), kind: kind, given: given, owner: key }, item.row, { value: read(element), element: element });
    }
}
function readWhole(items, key, given, isLoose, reading) {
    for (var _i = 0, items_2 = items; _i < items_2.length; _i++) {
        var item = items_2[_i];
        if (item.text)
            (0, field_values_1.addCell)(reading.fields, { key: key, kind: 'text', given: given, isLoose: isLoose }, item.row, {
                value: item.text,
                element: item.element,
            });
    }
    for (var _a = 0, items_3 = items; _a < items_3.length; _a++) {
        var item = items_3[_a];
        if (item.tag !== items_1.TEXT)
            readAddresses(item, (0, items_1.shownElements)(item.element), key, given, reading);
    }
}
function readChildren(slot, found, key, given, reading) {
    var _a, _b;
    var lines = slot.tag === 'run' ? found : (0, items_1.withLabels)(found, new Set(slot.children.flatMap(function (child) { var _a; return (_a = child.label) !== null && _a !== void 0 ? _a : []; })));
    var placed = new Map();
    var _loop_1 = function (items) {
        (0, align_1.align)(items, slot, reading.isStale).forEach(function (child, i) {
            if (!placed.has(child))
                placed.set(child, []);
            placed.get(child).push(items[i]);
        });
    };
    // The fullest records go first, so that the others have their places to choose from.
    for (var _i = 0, _c = lines.toSorted(function (a, b) { return b.length - a.length; }); _i < _c.length; _i++) {
        var items = _c[_i];
        _loop_1(items);
    }
    for (var _d = 0, _e = slot.children; _d < _e.length; _d++) {
        var child = _e[_d];
        var items = (_a = placed.get(child)) === null || _a === void 0 ? void 0 : _a.sort(function (a, b) { return a.row - b.row; });
        if (!items)
            continue;
        // An element's own text has the element's key, whether it is read whole or in parts.
        var childKey = child.id === items_1.TEXT ? key : "".concat(key, "/").concat(child.id);
        var name_1 = (_b = child.label) !== null && _b !== void 0 ? _b : (slot.children.length === 1 ? given : undefined);
        if (child.tag === items_1.TEXT)
            readWhole(items, childKey, name_1, slot.children.length > 1, reading);
        else
            readSlot(child, items, childKey, name_1, reading);
    }
}
function readSlot(slot, items, key, given, reading) {
    var lines = slot.whole ? [] : items.map(items_1.itemsIn);
    var isPlain = slot.children.every(function (child) { return child.id === items_1.TEXT; });
    // Plain text may turn out to be prose on a later page, and keeps its key if so.
    if (!slot.whole && isPlain && (0, prose_1.isOneText)(items, lines))
        slot.whole = true;
    if (slot.whole)
        return readWhole(items, key, given, false, reading);
    readChildren(slot, lines, key, given, reading);
    for (var _i = 0, items_4 = items; _i < items_4.length; _i++) {
        var item = items_4[_i];
        if (item.tag === items_1.TEXT)
            continue;
        readAddresses(item, [item.element], key, given, reading);
        var figure = item.text ? undefined : (0, items_1.spokenFigure)(item.element);
        if (figure)
            (0, field_values_1.addCell)(reading.fields, { key: "".concat(key, "@figure"), kind: 'text', given: given }, item.row, __assign(__assign({}, figure), { element: item.element }));
    }
}
/** Reads records of any build by merging them into one tree of slots. The layout grows to hold what is new. */
function readTree(records, layout) {
    var reading = { fields: new Map(), isStale: staleness(layout, records) };
    if (!layout.children.length && !layout.whole && records.some(function (record) { return record.length > 1; }))
        layout.tag = 'run';
    var lines = records.map(function (record, row) { return record.map(function (element) { return (0, items_1.itemFor)(element, row); }); });
    if (layout.tag === 'run' || records.some(function (record) { return record.length > 1; })) {
        var filled = lines.map(function (items) {
            return items.filter(function (item) { return item.text || (0, items_1.itemsIn)(item).length || (0, items_1.linkOf)(item.element) || pictureOf(item.element); });
        });
        readChildren(layout, filled, '.', undefined, reading);
    }
    else
        readSlot(layout, lines.flat(), '.', undefined, reading);
    // A user's selector may pick the inside of a linked card.
    for (var _i = 0, lines_1 = lines; _i < lines_1.length; _i++) {
        var head = lines_1[_i][0];
        var around = __spreadArray([], (0, tree_1.lineage)(head.element), true).slice(1, 4).find(items_1.linkOf);
        if (around)
            readAddresses(head, [around], '..', undefined, reading);
    }
    return reading.fields;
}
