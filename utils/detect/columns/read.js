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
var __rest = (this && this.__rest) || function (s, e) {
    var t = {};
    for (var p in s) if (Object.prototype.hasOwnProperty.call(s, p) && e.indexOf(p) < 0)
        t[p] = s[p];
    if (s != null && typeof Object.getOwnPropertySymbols === "function")
        for (var i = 0, p = Object.getOwnPropertySymbols(s); i < p.length; i++) {
            if (e.indexOf(p[i]) < 0 && Object.prototype.propertyIsEnumerable.call(s, p[i]))
                t[p[i]] = s[p[i]];
        }
    return t;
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
exports.readFields = readFields;
var names_1 = require("./names");
var noise_1 = require("./noise");
var read_table_1 = require("./read-table");
var read_tree_1 = require("./read-tree");
function memoryOf(known) {
    var _a;
    var memory = (_a = known.find(function (column) { return column.memory; })) === null || _a === void 0 ? void 0 : _a.memory;
    return memory
        ? JSON.parse(JSON.stringify(memory))
        : { layout: { id: '.', tag: 'record', classes: [], children: [] }, omitted: {} };
}
function readFields(records, known) {
    var _a;
    if (!records.length)
        return { columns: known, fields: [] };
    var memory = memoryOf(known);
    var wasTable = known.length ? known.some(function (_a) {
        var key = _a.key;
        return !key.startsWith('.');
    }) : undefined;
    var all = (_a = (0, read_table_1.readTable)(records, wasTable)) !== null && _a !== void 0 ? _a : (0, read_tree_1.readTree)(records, memory.layout);
    var knownKeys = new Set(known.map(function (_a) {
        var key = _a.key;
        return key;
    }));
    var fields = (0, noise_1.withoutNoise)(__spreadArray([], all.values(), true), knownKeys, records.length, memory.omitted);
    var fresh = fields.filter(function (_a) {
        var key = _a.key;
        return !knownKeys.has(key);
    });
    var names = (0, names_1.nameFields)(fresh, known, records);
    var columns = __spreadArray(__spreadArray([], known.map(function (_a) {
        var _memory = _a.memory, column = __rest(_a, ["memory"]);
        return column;
    }), true), fresh.map(function (_a) {
        var key = _a.key, kind = _a.kind;
        return ({ key: key, name: names.get(key), kind: kind });
    }), true).map(function (column, i) { return (i ? column : __assign(__assign({}, column), { memory: memory })); });
    return { columns: columns, fields: fields };
}
