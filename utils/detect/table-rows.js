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
exports.rowsOf = exports.cellsOf = exports.isRow = void 0;
exports.tableOf = tableOf;
exports.spanOf = spanOf;
exports.gridOf = gridOf;
exports.isHeaderRow = isHeaderRow;
exports.headerRowsOf = headerRowsOf;
exports.dataRows = dataRows;
var text_1 = require("../dom/text");
var tree_1 = require("../dom/tree");
var measures_1 = require("./measures");
var TABLE = 'table, [role=table], [role=grid], [role=treegrid]';
var CELL_ROLES = new Set(['cell', 'gridcell', 'columnheader', 'rowheader']);
var LONGEST_HEADER = 60;
// Browsers clamp a span to this.
var WIDEST_SPAN = 1000;
var isRow = function (element) {
    return element.localName === 'tr' || element.getAttribute('role') === 'row';
};
exports.isRow = isRow;
var isCell = function (element) { var _a; return element.localName === 'td' || element.localName === 'th' || CELL_ROLES.has((_a = element.getAttribute('role')) !== null && _a !== void 0 ? _a : ''); };
/** The nearest descendants that pass a test. */
function nearest(root, test) {
    return (0, tree_1.drawnChildren)(root).flatMap(function (child) { return (test(child) ? [child] : isCell(child) ? [] : nearest(child, test)); });
}
var cellsOf = function (row) { return nearest(row, isCell); };
exports.cellsOf = cellsOf;
var rowsOf = function (table) { return nearest(table, exports.isRow); };
exports.rowsOf = rowsOf;
function tableOf(row) {
    for (var _i = 0, _a = (0, tree_1.lineage)(row); _i < _a.length; _i++) {
        var at = _a[_i];
        if (at.matches(TABLE))
            return at;
    }
    return row.parentElement;
}
function spanOf(cell, direction) {
    var _a;
    var written = (_a = cell.getAttribute("".concat(direction, "span"))) !== null && _a !== void 0 ? _a : cell.getAttribute("aria-".concat(direction, "span"));
    if (written === null)
        return 1;
    if (direction === 'row')
        return written.trim() === '0' ? Infinity : Math.max(1, parseInt(written) || 1);
    return Math.min(WIDEST_SPAN, Math.max(1, parseInt(written) || 1));
}
/** For each row, the cell that covers each column, merged cells included. */
function gridOf(rows) {
    var grid = new Map();
    var above = [];
    rows.forEach(function (row, y) {
        var _a;
        if (row.parentNode !== ((_a = rows[y - 1]) === null || _a === void 0 ? void 0 : _a.parentNode))
            above = [];
        var line = [];
        above.forEach(function (reach, x) { return reach && reach.until > y && (line[x] = reach.cell); });
        var x = 0;
        for (var _i = 0, _b = (0, exports.cellsOf)(row); _i < _b.length; _i++) {
            var cell = _b[_i];
            while (line[x])
                x++;
            var _c = [spanOf(cell, 'col'), spanOf(cell, 'row')], across = _c[0], down = _c[1];
            for (var end = x + across; x < end; x++) {
                line[x] = cell;
                if (down > 1)
                    above[x] = { cell: cell, until: y + down };
            }
        }
        grid.set(row, line);
    });
    return grid;
}
var isHeaderCell = function (cell) {
    return (cell.localName === 'th' && cell.getAttribute('scope') !== 'row') || cell.getAttribute('role') === 'columnheader';
};
/** A row that its markup declares to be headers. */
function isHeaderRow(row) {
    var _a;
    if (((_a = row.parentElement) === null || _a === void 0 ? void 0 : _a.localName) === 'thead')
        return true;
    var cells = (0, exports.cellsOf)(row);
    var headers = cells.filter(isHeaderCell).length;
    // One header among empty cells is a row's own, as in a row that has no values yet.
    return headers === cells.length ? headers > 0 : headers > 1 && cells.every(function (at) { return isHeaderCell(at) || !(0, text_1.textOf)(at); });
}
var isBold = function (cell) {
    return isHeaderCell(cell) ||
        __spreadArray([], (0, tree_1.drawnElements)(cell), true).some(function (at) { return at.matches('b, strong, [style*=bold]') && (0, text_1.textOf)(at) === (0, text_1.textOf)(cell); });
};
var isCalledHeader = function (row) {
    return [row, (0, exports.cellsOf)(row)[0]].some(function (at) { var _a; return /head(?:er|ing)|hdr|[-_]head\b/i.test((_a = at === null || at === void 0 ? void 0 : at.getAttribute('class')) !== null && _a !== void 0 ? _a : ''); });
};
/** Older tables write their headers in plain cells, and tell them apart by their look. */
function looksLikeHeaders(row, below) {
    var cells = (0, exports.cellsOf)(row).filter(function (cell) { return (0, text_1.textOf)(cell); });
    var texts = (0, exports.cellsOf)(row).map(function (cell) { return (0, text_1.textOf)(cell); });
    if (cells.length < 2 || !below.length || texts.some(function (text) { return text.length > LONGEST_HEADER; }))
        return false;
    if (isCalledHeader(row) && !below.some(isCalledHeader))
        return true;
    var lines = below.map(exports.cellsOf);
    if (cells.every(isBold) && !lines.some(function (line) { return line.every(isBold); }))
        return true;
    if (texts.some(function (text) { return /\d/.test(text); }))
        return false;
    var hasDigitsBelow = function (x) { return (0, measures_1.share)(lines, function (line) { return line[x] && /\d/.test((0, text_1.textOf)(line[x])); }) === 1; };
    var linksOut = row.querySelector('a[href]:not([href*="?"], [href^="#"], [href^=javascript])');
    return lines.length > 1 && !linksOut && texts.some(function (text, x) { return /^\p{L}{2}/u.test(text) && hasDigitsBelow(x); });
}
/** The rows at the top of a table that name its columns, title rows among them. */
function headerRowsOf(rows) {
    var headers = [];
    var _loop_1 = function (y, row) {
        if (isHeaderRow(row))
            headers.push(row);
        else if ((0, exports.cellsOf)(row).length > 1 && !(0, tree_1.hidesItself)(row)) {
            var below = rows.slice(y + 1, y + 9).filter(function (at) { return (0, exports.cellsOf)(at).length === (0, exports.cellsOf)(row).length; });
            if (!headers.some(function (at) { return (0, exports.cellsOf)(at).length > 1; }) && looksLikeHeaders(row, below))
                headers.push(row);
            return "break";
        }
    };
    for (var _i = 0, _a = rows.entries(); _i < _a.length; _i++) {
        var _b = _a[_i], y = _b[0], row = _b[1];
        var state_1 = _loop_1(y, row);
        if (state_1 === "break")
            break;
    }
    return headers;
}
/** The rows that hold records: not headers, footers, captions across the table, or pagers. */
function dataRows(rows, width) {
    var headers = headerRowsOf(rows);
    var headerTexts = new Set(headers.map(function (row) { return row.textContent; }));
    var grid = gridOf(rows);
    return rows.filter(function (row) {
        var _a;
        var cells = new Set(grid.get(row));
        cells.delete(undefined);
        if (cells.size < 2 || ((_a = row.parentElement) === null || _a === void 0 ? void 0 : _a.localName) === 'tfoot' || (0, tree_1.hidesItself)(row))
            return false;
        if (cells.size < width && __spreadArray([], cells, true).filter(function (cell) { return (0, text_1.textOf)(cell); }).length < 2)
            return false;
        return !isHeaderRow(row) && !(headerTexts.size && headerTexts.has(row.textContent));
    });
}
