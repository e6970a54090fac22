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
exports.emptyLevel = exports.startKey = exports.isStart = void 0;
exports.tallyRecords = tallyRecords;
exports.tallyTask = tallyTask;
var fields_1 = require("../recipe/fields");
var isStart = function (task) { return task.key.startsWith('a'); };
exports.isStart = isStart;
var startKey = function (index) { return "a".concat(String(index).padStart(16, '0')); };
exports.startKey = startKey;
var emptyLevel = function () { return ({
    learned: { columns: [], habits: {} },
    firstSeen: {},
    records: 0,
    filledRecords: 0,
    dropped: 0,
    filled: [],
    flagged: [],
}); };
exports.emptyLevel = emptyLevel;
/** Counts records into their level, or out of it. Gives how many of them are rows. */
function tallyRecords(level, records, sign) {
    var filled = new Map(level.filled);
    var flagged = new Map(level.flagged);
    var add = function (counts, key) { var _a; return counts.set(key, ((_a = counts.get(key)) !== null && _a !== void 0 ? _a : 0) + sign); };
    var before = level.records;
    var _loop_1 = function (values, warnings) {
        var keys = Object.keys(values !== null && values !== void 0 ? values : {}).filter(function (key) { return (0, fields_1.isFilled)(values[key]); });
        level[values ? 'records' : 'dropped'] += sign;
        if (keys.length)
            level.filledRecords += sign;
        for (var _c = 0, keys_1 = keys; _c < keys_1.length; _c++) {
            var key = keys_1[_c];
            add(filled, key);
        }
        for (var _d = 0, warnings_1 = warnings; _d < warnings_1.length; _d++) {
            var key = warnings_1[_d];
            add(flagged, key);
        }
    };
    for (var _i = 0, records_1 = records; _i < records_1.length; _i++) {
        var _a = records_1[_i], values = _a.values, _b = _a.warnings, warnings = _b === void 0 ? [] : _b;
        _loop_1(values, warnings);
    }
    level.filled = __spreadArray([], filled, true);
    level.flagged = __spreadArray([], flagged, true);
    return level.records - before;
}
/** Counts a task into its run, or out of it. */
function tallyTask(run, task, sign) {
    var _a, _b;
    run.tasks[(_a = task.outcome) !== null && _a !== void 0 ? _a : 'queued'] += sign;
    run.pages += sign * task.pages;
    if ((0, exports.isStart)(task) && task.announced !== undefined)
        run.announced = ((_b = run.announced) !== null && _b !== void 0 ? _b : 0) + sign * task.announced;
}
