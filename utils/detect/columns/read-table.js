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
exports.readTable = readTable;
var address_1 = require("../../dom/address");
var text_1 = require("../../dom/text");
var tree_1 = require("../../dom/tree");
var measures_1 = require("../measures");
var table_rows_1 = require("../table-rows");
var field_values_1 = require("./field-values");
var items_1 = require("./items");
var SORT_ARROWS = /\s*[▲▼△▽↑↓⇅↕▴▾]+\s*/g;
/** A table with fixed headers keeps them in a table of their own, just before the one that scrolls. */
function detachedHeaders(table, width) {
    for (var at = table, up = 0; at && up < 3; at = at.parentElement, up++) {
        var before = at.previousElementSibling;
        var other = (before === null || before === void 0 ? void 0 : before.matches('table')) ? before : before === null || before === void 0 ? void 0 : before.querySelector('table');
        var rows = other ? (0, table_rows_1.rowsOf)(other) : [];
        if (rows.length && (0, table_rows_1.headerRowsOf)(rows).length === rows.length && (0, table_rows_1.cellsOf)(rows.at(-1)).length === width)
            return rows;
    }
    return [];
}
/** Each column's name. Under several header rows it is the lowest header, with those above where it is not unique. */
function headersOf(rows) {
    var lines = __spreadArray([], (0, table_rows_1.gridOf)(rows).values(), true).filter(function (line) {
        return new Set(line).size > 1 &&
            !line.every(function (cell) { return cell.querySelector('input[type=text], input:not([type]), select'); });
    });
    var width = Math.max.apply(Math, __spreadArray([0], lines.map(function (line) { return line.length; }), false));
    var stacks = Array.from({ length: width }, function (_, x) {
        return __spreadArray([], new Set(lines.map(function (line) { return line[x]; })), true).map(function (cell) {
            var _a, _b;
            return cell
                ? (0, text_1.textOf)(cell).replace(SORT_ARROWS, '') ||
                    ((_b = (_a = cell.getAttribute('aria-label')) !== null && _a !== void 0 ? _a : cell.getAttribute('title')) !== null && _b !== void 0 ? _b : '')
                : '';
        })
            .filter(Boolean);
    });
    return stacks.map(function (stack) {
        var _a;
        var isShared = stacks.some(function (other) { return other !== stack && other.at(-1) === stack.at(-1); });
        return isShared ? stack.join(' ') : ((_a = stack.at(-1)) !== null && _a !== void 0 ? _a : '');
    });
}
/** Cells that each hold a few words are columns; those of a table used for layout are read part by part. */
function holdsValues(rows) {
    var cells = (0, measures_1.sampleOf)(rows, 10).map(table_rows_1.cellsOf);
    var isPlain = function (cell) {
        return (0, items_1.shownElements)(cell).filter(function (at) { return at !== cell && !at.firstElementChild && (0, text_1.textOf)(at); }).length < 2;
    };
    return (0, measures_1.mean)(cells, function (line) { return line.length; }) > 1 && (0, measures_1.share)(cells.flat(), isPlain) > 0.9;
}
function readCell(cell, key, given, row, fields) {
    var value = (0, text_1.textOf)(cell);
    if (value)
        (0, field_values_1.addCell)(fields, { key: key, kind: 'text', given: given, isTabular: given !== undefined }, row, { value: value, element: cell });
    var inside = cell.firstElementChild || cell.localName !== 'td' ? (0, items_1.shownElements)(cell) : [];
    var _loop_1 = function (kind, read) {
        __spreadArray([], (0, measures_1.groupBy)(inside, read), true).filter(function (_a) {
            var address = _a[0];
            return address && !address.startsWith('data:');
        })
            .forEach(function (_a, n) {
            var address = _a[0], element = _a[1][0];
            (0, field_values_1.addCell)(fields, { key: "".concat(key, "@").concat(kind).concat(n || ''), kind: kind, given: given, owner: key }, row, {
                value: address,
                element: element,
            });
        });
    };
    for (var _i = 0, _a = [
        ['link', items_1.linkOf],
        ['picture', address_1.pictureSource],
    ]; _i < _a.length; _i++) {
        var _b = _a[_i], kind = _b[0], read = _b[1];
        _loop_1(kind, read);
    }
}
/** Reads rows by their table's columns. Null for records that are not such rows. */
function readTable(records, wasTable) {
    var _a;
    var heads = records.map(function (_a) {
        var head = _a[0];
        return head;
    });
    if (wasTable === false || !heads.every(table_rows_1.isRow))
        return null;
    var fields = new Map();
    var order = new Map();
    var _loop_2 = function (table, indexes) {
        var rows = table ? (0, table_rows_1.rowsOf)(table) : heads;
        var grid = (0, table_rows_1.gridOf)(rows);
        var own = (0, table_rows_1.headerRowsOf)(rows);
        var headers = headersOf(own.length || !table ? own : detachedHeaders(table, (0, table_rows_1.cellsOf)(heads[indexes[0]]).length));
        var isSpread = records.some(function (record) { return record.length > 1; });
        if (!wasTable && !headers.length && !order.size && (isSpread || !holdsValues(heads)))
            return { value: null };
        var _loop_3 = function (row) {
            var line = (_a = grid.get(heads[row])) !== null && _a !== void 0 ? _a : (0, table_rows_1.cellsOf)(heads[row]);
            line.forEach(function (cell, x) {
                if (cell === line[x - 1] || (0, tree_1.isHidden)(cell))
                    return;
                var given = headers[x] || cell.getAttribute('data-label') || undefined;
                var twins = headers.slice(0, x).filter(function (header) { return header === given; }).length;
                // By name, so that a page with one more column shifts nothing.
                var key = given ? "[".concat(given, "]").concat(twins || '') : "cell".concat(x + 1);
                if (!order.has(key))
                    order.set(key, x);
                readCell(cell, key, given, row, fields);
            });
            records[row].slice(1).forEach(function (extra, n) { return readCell(extra, "row".concat(n + 2), undefined, row, fields); });
        };
        for (var _d = 0, indexes_1 = indexes; _d < indexes_1.length; _d++) {
            var row = indexes_1[_d];
            _loop_3(row);
        }
    };
    for (var _i = 0, _b = (0, measures_1.groupBy)(heads.keys(), function (i) { return (0, table_rows_1.tableOf)(heads[i]); }); _i < _b.length; _i++) {
        var _c = _b[_i], table = _c[0], indexes = _c[1];
        var state_1 = _loop_2(table, indexes);
        if (typeof state_1 === "object")
            return state_1.value;
    }
    var placeOf = function (key) { var _a, _b; return (_b = order.get((_a = fields.get(key).owner) !== null && _a !== void 0 ? _a : key)) !== null && _b !== void 0 ? _b : order.size * 1000; };
    return new Map(__spreadArray([], fields, true).sort(function (_a, _b) {
        var a = _a[0];
        var b = _b[0];
        return placeOf(a) - placeOf(b) || a.length - b.length;
    }));
}
