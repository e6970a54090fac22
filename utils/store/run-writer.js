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
var __awaiter = (this && this.__awaiter) || function (thisArg, _arguments, P, generator) {
    function adopt(value) { return value instanceof P ? value : new P(function (resolve) { resolve(value); }); }
    return new (P || (P = Promise))(function (resolve, reject) {
        function fulfilled(value) { try { step(generator.next(value)); } catch (e) { reject(e); } }
        function rejected(value) { try { step(generator["throw"](value)); } catch (e) { reject(e); } }
        function step(result) { result.done ? resolve(result.value) : adopt(result.value).then(fulfilled, rejected); }
        step((generator = generator.apply(thisArg, _arguments || [])).next());
    });
};
var __generator = (this && this.__generator) || function (thisArg, body) {
    var _ = { label: 0, sent: function() { if (t[0] & 1) throw t[1]; return t[1]; }, trys: [], ops: [] }, f, y, t, g = Object.create((typeof Iterator === "function" ? Iterator : Object).prototype);
    return g.next = verb(0), g["throw"] = verb(1), g["return"] = verb(2), typeof Symbol === "function" && (g[Symbol.iterator] = function() { return this; }), g;
    function verb(n) { return function (v) { return step([n, v]); }; }
    function step(op) {
        if (f) throw new TypeError("Generator is already executing.");
        while (g && (g = 0, op[0] && (_ = 0)), _) try {
            if (f = 1, y && (t = op[0] & 2 ? y["return"] : op[0] ? y["throw"] || ((t = y["return"]) && t.call(y), 0) : y.next) && !(t = t.call(y, op[1])).done) return t;
            if (y = 0, t) op = [op[0] & 2, t.value];
            switch (op[0]) {
                case 0: case 1: t = op; break;
                case 4: _.label++; return { value: op[1], done: false };
                case 5: _.label++; y = op[1]; op = [0]; continue;
                case 7: op = _.ops.pop(); _.trys.pop(); continue;
                default:
                    if (!(t = _.trys, t = t.length > 0 && t[t.length - 1]) && (op[0] === 6 || op[0] === 2)) { _ = 0; continue; }
                    if (op[0] === 3 && (!t || (op[1] > t[0] && op[1] < t[3]))) { _.label = op[1]; break; }
                    if (op[0] === 6 && _.label < t[1]) { _.label = t[1]; t = op; break; }
                    if (t && _.label < t[2]) { _.label = t[2]; _.ops.push(op); break; }
                    if (t[2]) _.ops.pop();
                    _.trys.pop(); continue;
            }
            op = body.call(thisArg, _);
        } catch (e) { op = [6, e]; y = 0; } finally { f = t = 0; }
        if (op[0] & 5) throw op[1]; return { value: op[0] ? op[1] : void 0, done: true };
    }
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
exports.RunWriter = void 0;
exports.mergeLearned = mergeLearned;
var db_1 = require("./db");
var tally_1 = require("./tally");
/** Takes in what a page has taught. Visits that ran side by side may each have found new columns. */
function mergeLearned(known, found) {
    var _a, _b, _c, _d, _e;
    var keys = new Set(known.columns.map(function (_a) {
        var key = _a.key;
        return key;
    }));
    return {
        frame: (_a = known.frame) !== null && _a !== void 0 ? _a : found.frame,
        shape: (_b = known.shape) !== null && _b !== void 0 ? _b : found.shape,
        columns: __spreadArray(__spreadArray([], known.columns, true), found.columns.filter(function (_a) {
            var key = _a.key;
            return !keys.has(key);
        }), true),
        covered: __spreadArray([], new Set(__spreadArray(__spreadArray([], ((_c = known.covered) !== null && _c !== void 0 ? _c : []), true), ((_d = found.covered) !== null && _d !== void 0 ? _d : []), true)), true),
        lazy: known.lazy || ((_e = found.lazy) !== null && _e !== void 0 ? _e : known.lazy),
        habits: __assign(__assign({}, known.habits), found.habits),
    };
}
/** Writes a run's changes. Those that arrive while a transaction is under way share the next one. */
var RunWriter = /** @class */ (function () {
    function RunWriter(
    /** As last stored. */
    run, recipe) {
        this.run = run;
        this.recipe = recipe;
        this.pending = [];
        this.writing = false;
    }
    RunWriter.prototype.write = function (change) {
        var _this = this;
        return new Promise(function (resolve, reject) {
            _this.pending.push({ change: change, resolve: resolve, reject: reject });
            if (!_this.writing)
                void _this.drain();
        });
    };
    RunWriter.prototype.drain = function () {
        return __awaiter(this, void 0, void 0, function () {
            var _loop_1, this_1;
            var _this = this;
            return __generator(this, function (_a) {
                switch (_a.label) {
                    case 0:
                        this.writing = true;
                        _loop_1 = function () {
                            var group, changes_1, _i, group_1, resolve, error_1, _b, group_2, reject;
                            return __generator(this, function (_c) {
                                switch (_c.label) {
                                    case 0:
                                        group = this_1.pending.splice(0);
                                        _c.label = 1;
                                    case 1:
                                        _c.trys.push([1, 3, , 4]);
                                        changes_1 = group.map(function (_a) {
                                            var change = _a.change;
                                            return change;
                                        });
                                        return [4 /*yield*/, db_1.db.transaction('rw', [db_1.db.runs, db_1.db.tasks, db_1.db.pages, db_1.db.evidence], function () { return _this.apply(changes_1); })];
                                    case 2:
                                        this_1.run = _c.sent();
                                        for (_i = 0, group_1 = group; _i < group_1.length; _i++) {
                                            resolve = group_1[_i].resolve;
                                            resolve();
                                        }
                                        return [3 /*break*/, 4];
                                    case 3:
                                        error_1 = _c.sent();
                                        for (_b = 0, group_2 = group; _b < group_2.length; _b++) {
                                            reject = group_2[_b].reject;
                                            reject(error_1);
                                        }
                                        return [3 /*break*/, 4];
                                    case 4: return [2 /*return*/];
                                }
                            });
                        };
                        this_1 = this;
                        _a.label = 1;
                    case 1:
                        if (!this.pending.length) return [3 /*break*/, 3];
                        return [5 /*yield**/, _loop_1()];
                    case 2:
                        _a.sent();
                        return [3 /*break*/, 1];
                    case 3:
                        this.writing = false;
                        return [2 /*return*/];
                }
            });
        });
    };
    RunWriter.prototype.apply = function (changes) {
        return __awaiter(this, void 0, void 0, function () {
            var run, tasks, pages, offered, _i, changes_2, _a, task, page, _b, newTasks, cut, evidence, edit, _c, newTasks_1, one, known, _d, added, _e, added_1, one;
            return __generator(this, function (_f) {
                switch (_f.label) {
                    case 0:
                        run = structuredClone(this.run);
                        tasks = [];
                        pages = [];
                        offered = new Map();
                        _i = 0, changes_2 = changes;
                        _f.label = 1;
                    case 1:
                        if (!(_i < changes_2.length)) return [3 /*break*/, 8];
                        _a = changes_2[_i], task = _a.task, page = _a.page, _b = _a.newTasks, newTasks = _b === void 0 ? [] : _b, cut = _a.cut, evidence = _a.evidence, edit = _a.edit;
                        if (!task) return [3 /*break*/, 4];
                        if (!cut) return [3 /*break*/, 3];
                        return [4 /*yield*/, this.cut(run, task.before, cut)];
                    case 2:
                        _f.sent();
                        _f.label = 3;
                    case 3:
                        (0, tally_1.tallyTask)(run, task.before, -1);
                        (0, tally_1.tallyTask)(run, task.after, 1);
                        tasks.push(task.after);
                        if (page)
                            this.count(run, task.after, page.records, 1);
                        if (page)
                            pages.push(page);
                        _f.label = 4;
                    case 4:
                        for (_c = 0, newTasks_1 = newTasks; _c < newTasks_1.length; _c++) {
                            one = newTasks_1[_c];
                            if (!offered.has(one.key))
                                offered.set(one.key, one);
                        }
                        if (!evidence) return [3 /*break*/, 6];
                        return [4 /*yield*/, db_1.db.evidence.put(evidence)];
                    case 5:
                        _f.sent();
                        _f.label = 6;
                    case 6:
                        edit === null || edit === void 0 ? void 0 : edit(run);
                        _f.label = 7;
                    case 7:
                        _i++;
                        return [3 /*break*/, 1];
                    case 8:
                        if (!offered.size) return [3 /*break*/, 10];
                        return [4 /*yield*/, db_1.db.tasks.bulkGet(__spreadArray([], offered.keys(), true).map(function (key) { return [run.id, key]; }))];
                    case 9:
                        _d = _f.sent();
                        return [3 /*break*/, 11];
                    case 10:
                        _d = [];
                        _f.label = 11;
                    case 11:
                        known = _d;
                        added = __spreadArray([], offered.values(), true).filter(function (_, i) { return !known[i]; });
                        for (_e = 0, added_1 = added; _e < added_1.length; _e++) {
                            one = added_1[_e];
                            (0, tally_1.tallyTask)(run, one, 1);
                        }
                        return [4 /*yield*/, Promise.all([db_1.db.tasks.bulkPut(__spreadArray(__spreadArray([], tasks, true), added, true)), db_1.db.pages.bulkPut(pages), db_1.db.runs.put(run)])];
                    case 12:
                        _f.sent();
                        return [2 /*return*/, run];
                }
            });
        });
    };
    RunWriter.prototype.count = function (run, task, records, sign) {
        var rows = (0, tally_1.tallyRecords)(run.levels[task.level], records, sign);
        if (!this.recipe.pages[task.level].follow)
            run.rows += rows;
    };
    RunWriter.prototype.cut = function (run_1, task_1, _a) {
        return __awaiter(this, arguments, void 0, function (run, task, _b) {
            var index, stored;
            var page = _b.page, keep = _b.keep;
            return __generator(this, function (_c) {
                switch (_c.label) {
                    case 0:
                        index = page;
                        _c.label = 1;
                    case 1:
                        if (!(index < task.pages)) return [3 /*break*/, 5];
                        return [4 /*yield*/, db_1.db.pages.get([run.id, task.key, index])];
                    case 2:
                        stored = (_c.sent());
                        this.count(run, task, stored.records.splice(index === page ? keep : 0), -1);
                        return [4 /*yield*/, (stored.records.length ? db_1.db.pages.put(stored) : db_1.db.pages.delete([run.id, task.key, index]))];
                    case 3:
                        _c.sent();
                        _c.label = 4;
                    case 4:
                        index++;
                        return [3 /*break*/, 1];
                    case 5: return [2 /*return*/];
                }
            });
        });
    };
    return RunWriter;
}());
exports.RunWriter = RunWriter;
