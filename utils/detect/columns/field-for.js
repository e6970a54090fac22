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
exports.fieldFor = fieldFor;
var address_1 = require("../../dom/address");
var select_1 = require("../../dom/select");
var text_1 = require("../../dom/text");
var tree_1 = require("../../dom/tree");
var measures_1 = require("../measures");
var selectors_1 = require("../selectors");
var read_1 = require("./read");
function valueBy(_a, record) {
    var _b;
    var select = _a.select, type = _a.type, attr = _a.attr;
    var node = select ? (0, select_1.selectInRecord)(record, select)[0] : record[0];
    if (!node)
        return;
    if (attr)
        return ((0, tree_1.isElement)(node) && ((_b = node.getAttribute(attr)) === null || _b === void 0 ? void 0 : _b.trim())) || undefined;
    if (type === 'url')
        return ((0, tree_1.isElement)(node) && (0, address_1.addressOf)(node)) || undefined;
    return (0, text_1.textOf)(node) || undefined;
}
/** An XPath to a text that has no element of its own. */
function looseTextWays(field, records) {
    var _a = __spreadArray([], field.cells, true)[0], row = _a[0], _b = _a[1], element = _b.element, value = _b.value;
    var steps = [];
    var _loop_1 = function (at) {
        if (!(at === null || at === void 0 ? void 0 : at.parentElement))
            return { value: [] };
        var tag = at.localName;
        steps.unshift("".concat(tag, "[").concat(__spreadArray([], at.parentElement.children, true).filter(function (other) { return other.localName === tag; }).indexOf(at) + 1, "]"));
    };
    for (var at = element; at !== records[row][0]; at = at.parentElement) {
        var state_1 = _loop_1(at);
        if (typeof state_1 === "object")
            return state_1.value;
    }
    var texts = __spreadArray([], element.childNodes, true).filter(function (node) { var _a; return node.nodeType === 3 && /[^ \t\r\n]/.test((_a = node.textContent) !== null && _a !== void 0 ? _a : ''); });
    var index = texts.findIndex(function (node) { return (0, text_1.textOf)(node) === value; });
    var path = __spreadArray(__spreadArray(['.'], steps, true), ['text()[normalize-space()]'], false).join('/');
    return index < 0 ? [] : ["xpath:".concat(path, "[").concat(index + 1, "]"), "xpath:".concat(path, "[last()]")];
}
function specsFor(field, records) {
    var cells = (0, measures_1.sampleOf)(__spreadArray([], field.cells, true), 3);
    var ways = cells.flatMap(function (_a) {
        var row = _a[0], element = _a[1].element;
        return (0, selectors_1.waysWithin)(element, records[row]);
    });
    var labelled = field.given && field.kind === 'text' && !field.isTabular ? ["label:".concat(field.given)] : [];
    var attr = cells[0][1].attr;
    return __spreadArray([], new Set(__spreadArray(__spreadArray(__spreadArray([], labelled, true), ways, true), (field.isLoose ? looseTextWays(field, records) : []), true)), true).map(function (select) { return (__assign(__assign(__assign({}, (select === ':scope' ? {} : { select: select })), (field.kind === 'text' ? {} : { type: 'url' })), (attr ? { attr: attr } : {}))); });
}
// A recipe asks for every column of the same records in turn.
var readings = new WeakMap();
function fieldOf(column, records) {
    var _a;
    var isCurrent = function (field) {
        return __spreadArray([], field.cells, true).every(function (_a) {
            var row = _a[0], cell = _a[1];
            return records[row] &&
                cell.element.isConnected &&
                (field.kind !== 'text' || field.isLoose || cell.attr || (0, text_1.textOf)(cell.element) === cell.value);
        });
    };
    var cached = (_a = readings.get(records)) === null || _a === void 0 ? void 0 : _a.fields.find(function (_a) {
        var key = _a.key;
        return key === column.key;
    });
    if (cached && isCurrent(cached))
        return cached;
    var reading = (0, read_1.readFields)(records, column.memory ? [column] : []);
    readings.set(records, reading);
    return reading.fields.find(function (_a) {
        var key = _a.key;
        return key === column.key;
    });
}
/** A recipe field that gives the column's value in every one of these records, or null if none does. */
function fieldFor(column, records) {
    var _a;
    var field = fieldOf(column, records);
    if (!field)
        return null;
    var agrees = function (spec) {
        return records.every(function (record, row) { var _a; return valueBy(spec, record) === ((_a = field.cells.get(row)) === null || _a === void 0 ? void 0 : _a.value); });
    };
    return (_a = specsFor(field, records).find(agrees)) !== null && _a !== void 0 ? _a : null;
}
