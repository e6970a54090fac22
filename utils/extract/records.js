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
exports.hasValues = void 0;
exports.mainList = mainList;
exports.locateRecords = locateRecords;
exports.readNamedFields = readNamedFields;
exports.readRecords = readRecords;
exports.readPageRecord = readPageRecord;
exports.readTotal = readTotal;
exports.wallInPlaceOf = wallInPlaceOf;
var columns_1 = require("../detect/columns");
var lists_1 = require("../detect/lists");
var page_record_1 = require("../detect/page-record");
var pager_1 = require("../detect/pager");
var total_1 = require("../detect/total");
var wall_1 = require("../detect/wall");
var select_1 = require("../dom/select");
var text_1 = require("../dom/text");
var hash_1 = require("../hash");
var fields_1 = require("../recipe/fields");
var field_1 = require("./field");
/** The page's main list: the best one that is not furniture. A pager vouches for a doubtful one. */
function mainList(doc, url) {
    var _a;
    var lists = (0, lists_1.detectLists)(doc);
    var best = lists.find(function (list) { return list.confident; });
    if (best || !lists[0])
        return best;
    var pager = (0, pager_1.detectPager)(doc, { url: url, records: lists[0].records });
    return pager && !((_a = lists[0].records[0]) === null || _a === void 0 ? void 0 : _a[0].closest('nav, header, footer, aside')) ? lists[0] : undefined;
}
/** The records of a list whose selector is given or whose shape is known. */
function locateRecords(doc, page, learned) {
    var rows = (0, fields_1.rowsSelectorOf)(page);
    if (rows)
        return (0, select_1.selectRecords)(doc, rows.select, rows.siblings);
    return learned.shape ? (0, lists_1.findList)(doc, learned.shape) : [];
}
function readNamedFields(record, page, markFrame) {
    var _a;
    var read = { values: {} };
    for (var _i = 0, _b = (0, fields_1.fieldsOf)(page); _i < _b.length; _i++) {
        var _c = _b[_i], name_1 = _c[0], field = _c[1];
        try {
            read.values[name_1] = (0, field_1.readField)(record, field);
        }
        catch (error) {
            if (!(error instanceof select_1.CrossesFrame))
                throw error;
            read.values[name_1] = null;
            if (markFrame)
                ((_a = read.inFrames) !== null && _a !== void 0 ? _a : (read.inFrames = [])).push({ field: name_1, token: markFrame(error.frame), rest: error.rest });
        }
    }
    return read;
}
/** Adds detected values to the named ones, but for new columns that only repeat a named field. */
function addDetected(read, rows, newKeys, learned) {
    var _a, _b, _c;
    var names = Object.keys((_b = (_a = read[0]) === null || _a === void 0 ? void 0 : _a.values) !== null && _b !== void 0 ? _b : {});
    var repeats = function (key, name) {
        return rows.every(function (row, i) { var _a; return ((_a = row[key]) !== null && _a !== void 0 ? _a : null) === read[i].values[name]; });
    };
    learned.covered = __spreadArray(__spreadArray([], ((_c = learned.covered) !== null && _c !== void 0 ? _c : []), true), newKeys.filter(function (key) { return names.some(function (name) { return repeats(key, name); }); }), true);
    var keys = learned.columns.map(function (_a) {
        var key = _a.key;
        return key;
    }).filter(function (key) { return !learned.covered.includes(key); });
    var _loop_1 = function (key) {
        var storedAs = (0, fields_1.detectedKey)(key);
        rows.forEach(function (row, i) { return Object.hasOwn(row, key) && (read[i].values[storedAs] = row[key]); });
    };
    for (var _i = 0, keys_1 = keys; _i < keys_1.length; _i++) {
        var key = keys_1[_i];
        _loop_1(key);
    }
}
/** The values of each record. Columns that are detected here for the first time are added to `learned`. */
function readRecords(records, page, learned, markFrame) {
    var read = records.map(function (record) { return readNamedFields(record, page, markFrame); });
    if (!(0, fields_1.detectsColumns)(page) || !records.length)
        return read;
    var _a = (0, columns_1.readColumns)(records, learned.columns), columns = _a.columns, rows = _a.rows;
    var newKeys = columns.slice(learned.columns.length).map(function (_a) {
        var key = _a.key;
        return key;
    });
    learned.columns = columns;
    addDetected(read, rows, newKeys, learned);
    return read;
}
/** The whole page as one record. */
function readPageRecord(doc, page, learned, markFrame) {
    var read = readNamedFields([doc.documentElement], page, markFrame);
    if ((0, fields_1.detectsColumns)(page)) {
        var row = (0, page_record_1.pageRecord)(doc);
        var newKeys = Object.keys(row).filter(function (key) { return !learned.columns.some(function (column) { return column.key === key; }); });
        learned.columns = __spreadArray(__spreadArray([], learned.columns, true), newKeys.map(function (key) { return ({ key: key, name: key, kind: 'text' }); }), true);
        addDetected([read], [row], newKeys, learned);
    }
    return __assign(__assign({}, read), { id: (0, hash_1.hash)(JSON.stringify(read.values)) });
}
var hasValues = function (_a) {
    var values = _a.values, inFrames = _a.inFrames;
    return Boolean(inFrames) || Object.values(values).some(fields_1.isFilled);
};
exports.hasValues = hasValues;
/** How many results the page announces. Unasked, it is looked for only where the whole list is wanted. */
function readTotal(doc, page, records) {
    if (!page.total)
        return page.next && page.rows ? (0, total_1.detectTotal)(doc, records) : null;
    var node = (0, select_1.selectNodes)(doc, page.total)[0];
    return node ? (0, total_1.totalIn)((0, text_1.textOf)(node)) : null;
}
/** A sign-in form or a challenge where records should be. A sign-in page may fill a field as loose as `h1`. */
function wallInPlaceOf(doc, records, page) {
    var wall = page.rows && records.length ? null : (0, wall_1.detectWall)(doc);
    if (!wall || !page.fields || !records[0])
        return wall;
    var filled = Object.values(records[0].values).filter(fields_1.isFilled);
    return filled.length > 2 || (filled.length > 0 && !(0, wall_1.announcesWall)(doc)) ? null : wall;
}
