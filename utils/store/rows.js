"use strict";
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
var __await = (this && this.__await) || function (v) { return this instanceof __await ? (this.v = v, this) : new __await(v); }
var __asyncGenerator = (this && this.__asyncGenerator) || function (thisArg, _arguments, generator) {
    if (!Symbol.asyncIterator) throw new TypeError("Symbol.asyncIterator is not defined.");
    var g = generator.apply(thisArg, _arguments || []), i, q = [];
    return i = Object.create((typeof AsyncIterator === "function" ? AsyncIterator : Object).prototype), verb("next"), verb("throw"), verb("return", awaitReturn), i[Symbol.asyncIterator] = function () { return this; }, i;
    function awaitReturn(f) { return function (v) { return Promise.resolve(v).then(f, reject); }; }
    function verb(n, f) { if (g[n]) { i[n] = function (v) { return new Promise(function (a, b) { q.push([n, v, a, b]) > 1 || resume(n, v); }); }; if (f) i[n] = f(i[n]); } }
    function resume(n, v) { try { step(g[n](v)); } catch (e) { settle(q[0][3], e); } }
    function step(r) { r.value instanceof __await ? Promise.resolve(r.value.v).then(fulfill, reject) : settle(q[0][2], r); }
    function fulfill(value) { resume("next", value); }
    function reject(value) { resume("throw", value); }
    function settle(f, v) { if (f(v), q.shift(), q.length) resume(q[0][0], q[0][1]); }
};
var __asyncValues = (this && this.__asyncValues) || function (o) {
    if (!Symbol.asyncIterator) throw new TypeError("Symbol.asyncIterator is not defined.");
    var m = o[Symbol.asyncIterator], i;
    return m ? m.call(o) : (o = typeof __values === "function" ? __values(o) : o[Symbol.iterator](), i = {}, verb("next"), verb("throw"), verb("return"), i[Symbol.asyncIterator] = function () { return this; }, i);
    function verb(n) { i[n] = o[n] && function (v) { return new Promise(function (resolve, reject) { v = o[n](v), settle(resolve, reject, v.done, v.value); }); }; }
    function settle(resolve, reject, d, v) { Promise.resolve(v).then(function(v) { resolve({ value: v, done: d }); }, reject); }
};
var __asyncDelegator = (this && this.__asyncDelegator) || function (o) {
    var i, p;
    return i = {}, verb("next"), verb("throw", function (e) { throw e; }), verb("return"), i[Symbol.iterator] = function () { return this; }, i;
    function verb(n, f) { i[n] = o[n] ? function (v) { return (p = !p) ? { value: __await(o[n](v)), done: false } : f ? f(v) : v; } : f; }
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
var __values = (this && this.__values) || function(o) {
    var s = typeof Symbol === "function" && Symbol.iterator, m = s && o[s], i = 0;
    if (m) return m.call(o);
    if (o && typeof o.length === "number") return {
        next: function () {
            if (o && i >= o.length) o = void 0;
            return { value: o && o[i++], done: !o };
        }
    };
    throw new TypeError(s ? "Object is not iterable." : "Symbol.iterator is not defined.");
};
Object.defineProperty(exports, "__esModule", { value: true });
exports.RowWalk = void 0;
var levels_1 = require("../recipe/levels");
var columns_1 = require("./columns");
var task_cache_1 = require("./task-cache");
var runs_1 = require("./runs");
var tally_1 = require("./tally");
var BATCH_ROWS = 2000;
var TASKS_AT_ONCE = 100;
/** Joins a run's records into rows, by following its links from the start addresses. So the order is the site's. */
var RowWalk = /** @class */ (function () {
    function RowWalk(run, recipe) {
        var _a, _b;
        this.run = run;
        this.recipe = recipe;
        this.expanded = new Set();
        this.columns = (0, columns_1.runColumns)(recipe, run);
        this.cache = new task_cache_1.TaskCache(run.id);
        this.circular = recipe.pages.map(function (_, level) { return (0, levels_1.levelsBelow)(recipe, level).includes(level); });
        this.limit = (_a = run.options.maxRows) !== null && _a !== void 0 ? _a : Infinity;
        this.stopsAtGap = Boolean((_b = run.options.maxRows) !== null && _b !== void 0 ? _b : run.options.maxPages);
    }
    RowWalk.prototype.batches = function () {
        return __asyncGenerator(this, arguments, function batches_1() {
            var root, stack, batch, count, frame, item, finished, _a, value, done, row;
            var _b;
            return __generator(this, function (_c) {
                switch (_c.label) {
                    case 0:
                        root = { records: [], url: '', inputs: {} };
                        stack = [{ parent: root, source: this.startItems(), items: [], replaced: true }];
                        batch = [];
                        count = 0;
                        _c.label = 1;
                    case 1:
                        if (!(stack.length && count < this.limit)) return [3 /*break*/, 8];
                        frame = stack.at(-1);
                        item = frame.items.pop();
                        finished = void 0;
                        if (!!item) return [3 /*break*/, 3];
                        return [4 /*yield*/, __await(frame.source.next())];
                    case 2:
                        _a = _c.sent(), value = _a.value, done = _a.done;
                        if (!done)
                            frame.items = value.reverse();
                        else if (!stack.pop().replaced)
                            finished = frame.parent;
                        return [3 /*break*/, 4];
                    case 3:
                        frame.replaced = true;
                        if (item === 'gap' && this.stopsAtGap)
                            return [3 /*break*/, 8];
                        if (item === 'gap')
                            return [3 /*break*/, 7];
                        row = { records: __spreadArray([], frame.parent.records, true), url: item.url, inputs: (_b = item.inputs) !== null && _b !== void 0 ? _b : frame.parent.inputs };
                        row.records[item.level] = item.record;
                        if (!item.record.links)
                            finished = row;
                        else
                            stack.push({ parent: row, source: this.linkedItems(row, item.level), items: [], replaced: false });
                        _c.label = 4;
                    case 4:
                        if (finished)
                            count++;
                        if (!(finished && batch.push(this.rowOf(finished)) >= BATCH_ROWS)) return [3 /*break*/, 7];
                        return [4 /*yield*/, __await(batch)];
                    case 5: return [4 /*yield*/, _c.sent()];
                    case 6:
                        _c.sent();
                        batch = [];
                        _c.label = 7;
                    case 7: return [3 /*break*/, 1];
                    case 8:
                        if (!batch.length) return [3 /*break*/, 11];
                        return [4 /*yield*/, __await(batch)];
                    case 9: return [4 /*yield*/, _c.sent()];
                    case 10:
                        _c.sent();
                        _c.label = 11;
                    case 11: return [2 /*return*/];
                }
            });
        });
    };
    RowWalk.prototype.count = function () {
        return __awaiter(this, void 0, void 0, function () {
            var count, _a, _b, _c, batch, e_1_1;
            var _d, e_1, _e, _f;
            return __generator(this, function (_g) {
                switch (_g.label) {
                    case 0:
                        count = 0;
                        _g.label = 1;
                    case 1:
                        _g.trys.push([1, 6, 7, 12]);
                        _a = true, _b = __asyncValues(this.batches());
                        _g.label = 2;
                    case 2: return [4 /*yield*/, _b.next()];
                    case 3:
                        if (!(_c = _g.sent(), _d = _c.done, !_d)) return [3 /*break*/, 5];
                        _f = _c.value;
                        _a = false;
                        batch = _f;
                        count += batch.length;
                        _g.label = 4;
                    case 4:
                        _a = true;
                        return [3 /*break*/, 2];
                    case 5: return [3 /*break*/, 12];
                    case 6:
                        e_1_1 = _g.sent();
                        e_1 = { error: e_1_1 };
                        return [3 /*break*/, 12];
                    case 7:
                        _g.trys.push([7, , 10, 11]);
                        if (!(!_a && !_d && (_e = _b.return))) return [3 /*break*/, 9];
                        return [4 /*yield*/, _e.call(_b)];
                    case 8:
                        _g.sent();
                        _g.label = 9;
                    case 9: return [3 /*break*/, 11];
                    case 10:
                        if (e_1) throw e_1.error;
                        return [7 /*endfinally*/];
                    case 11: return [7 /*endfinally*/];
                    case 12: return [2 /*return*/, count];
                }
            });
        });
    };
    RowWalk.prototype.startItems = function () {
        return __asyncGenerator(this, arguments, function startItems_1() {
            var after, tasks, _i, tasks_1, task;
            return __generator(this, function (_a) {
                switch (_a.label) {
                    case 0:
                        after = '';
                        _a.label = 1;
                    case 1: return [4 /*yield*/, __await((0, runs_1.tasksAfter)(this.run.id, after, TASKS_AT_ONCE))];
                    case 2:
                        tasks = (_a.sent()).filter(tally_1.isStart);
                        if (!!tasks.length) return [3 /*break*/, 4];
                        return [4 /*yield*/, __await(void 0)];
                    case 3: return [2 /*return*/, _a.sent()];
                    case 4:
                        after = tasks.at(-1).key;
                        return [4 /*yield*/, __await(this.cache.loadFirstPages(tasks))];
                    case 5:
                        _a.sent();
                        _i = 0, tasks_1 = tasks;
                        _a.label = 6;
                    case 6:
                        if (!(_i < tasks_1.length)) return [3 /*break*/, 10];
                        task = tasks_1[_i];
                        if (this.circular[0])
                            this.expanded.add("0 ".concat(task.url));
                        return [5 /*yield**/, __values(__asyncDelegator(__asyncValues(this.itemsOf(task, task.inputs))))];
                    case 7: return [4 /*yield*/, __await.apply(void 0, [_a.sent()])];
                    case 8:
                        _a.sent();
                        _a.label = 9;
                    case 9:
                        _i++;
                        return [3 /*break*/, 6];
                    case 10: return [3 /*break*/, 1];
                    case 11: return [2 /*return*/];
                }
            });
        });
    };
    RowWalk.prototype.itemsOf = function (task, inputs) {
        return __asyncGenerator(this, arguments, function itemsOf_1() {
            var _loop_1, this_1, _a, _b, _c, e_2_1;
            var _d, e_2, _e, _f;
            return __generator(this, function (_g) {
                switch (_g.label) {
                    case 0:
                        _g.trys.push([0, 6, 7, 12]);
                        _loop_1 = function () {
                            var url, records, kept, from, some;
                            return __generator(this, function (_h) {
                                switch (_h.label) {
                                    case 0:
                                        _f = _c.value;
                                        _a = false;
                                        url = _f.url, records = _f.records;
                                        kept = records.filter(function (record) { return record.values; });
                                        from = 0;
                                        _h.label = 1;
                                    case 1:
                                        if (!(from < kept.length)) return [3 /*break*/, 6];
                                        some = kept.slice(from, from + TASKS_AT_ONCE);
                                        return [4 /*yield*/, __await(this_1.cache.loadTasks(some.flatMap(function (_a) {
                                                var _b = _a.links, links = _b === void 0 ? {} : _b;
                                                return Object.values(links).flat();
                                            })))];
                                    case 2:
                                        _h.sent();
                                        return [4 /*yield*/, __await(some.map(function (record) { return ({ level: task.level, record: record, url: url, inputs: inputs }); }))];
                                    case 3: return [4 /*yield*/, _h.sent()];
                                    case 4:
                                        _h.sent();
                                        _h.label = 5;
                                    case 5:
                                        from += TASKS_AT_ONCE;
                                        return [3 /*break*/, 1];
                                    case 6: return [2 /*return*/];
                                }
                            });
                        };
                        this_1 = this;
                        _a = true, _b = __asyncValues(this.cache.pagesOf(task));
                        _g.label = 1;
                    case 1: return [4 /*yield*/, __await(_b.next())];
                    case 2:
                        if (!(_c = _g.sent(), _d = _c.done, !_d)) return [3 /*break*/, 5];
                        return [5 /*yield**/, _loop_1()];
                    case 3:
                        _g.sent();
                        _g.label = 4;
                    case 4:
                        _a = true;
                        return [3 /*break*/, 1];
                    case 5: return [3 /*break*/, 12];
                    case 6:
                        e_2_1 = _g.sent();
                        e_2 = { error: e_2_1 };
                        return [3 /*break*/, 12];
                    case 7:
                        _g.trys.push([7, , 10, 11]);
                        if (!(!_a && !_d && (_e = _b.return))) return [3 /*break*/, 9];
                        return [4 /*yield*/, __await(_e.call(_b))];
                    case 8:
                        _g.sent();
                        _g.label = 9;
                    case 9: return [3 /*break*/, 11];
                    case 10:
                        if (e_2) throw e_2.error;
                        return [7 /*endfinally*/];
                    case 11: return [7 /*endfinally*/];
                    case 12:
                        if (!!task.outcome) return [3 /*break*/, 15];
                        return [4 /*yield*/, __await(['gap'])];
                    case 13: return [4 /*yield*/, _g.sent()];
                    case 14:
                        _g.sent();
                        _g.label = 15;
                    case 15: return [2 /*return*/];
                }
            });
        });
    };
    /** Merges one-record pages into the row, then gives the records of the lists, one list after the other. */
    RowWalk.prototype.linkedItems = function (row, from) {
        return __asyncGenerator(this, arguments, function linkedItems_1() {
            var lists, linking, _i, linking_1, _a, level, record, _b, _c, _d, field, name_1, keys, target, _e, keys_1, key, task, _f, _g, _h, url, records, e_3_1, _j, lists_1, task;
            var _k, e_3, _l, _m;
            var _o, _p;
            return __generator(this, function (_q) {
                switch (_q.label) {
                    case 0:
                        lists = [];
                        linking = [{ level: from, record: row.records[from] }];
                        _i = 0, linking_1 = linking;
                        _q.label = 1;
                    case 1:
                        if (!(_i < linking_1.length)) return [3 /*break*/, 19];
                        _a = linking_1[_i], level = _a.level, record = _a.record;
                        _b = 0, _c = Object.entries((_o = this.recipe.pages[level].follow) !== null && _o !== void 0 ? _o : {});
                        _q.label = 2;
                    case 2:
                        if (!(_b < _c.length)) return [3 /*break*/, 18];
                        _d = _c[_b], field = _d[0], name_1 = _d[1];
                        keys = (record.links && Object.hasOwn(record.links, field) && record.links[field]) || [];
                        target = this.recipe.pages[(0, levels_1.levelNamed)(this.recipe, name_1)];
                        _e = 0, keys_1 = keys;
                        _q.label = 3;
                    case 3:
                        if (!(_e < keys_1.length)) return [3 /*break*/, 17];
                        key = keys_1[_e];
                        return [4 /*yield*/, __await(this.cache.task(key))];
                    case 4:
                        task = _q.sent();
                        if (!task || this.wasExpanded(task))
                            return [3 /*break*/, 16];
                        row.url = task.url;
                        if (target.rows || keys.length > 1 || task.pages > 1 || !task.outcome) {
                            lists.push(task);
                            return [3 /*break*/, 16];
                        }
                        _q.label = 5;
                    case 5:
                        _q.trys.push([5, 10, 11, 16]);
                        _f = true, _g = (e_3 = void 0, __asyncValues(this.cache.pagesOf(task)));
                        _q.label = 6;
                    case 6: return [4 /*yield*/, __await(_g.next())];
                    case 7:
                        if (!(_h = _q.sent(), _k = _h.done, !_k)) return [3 /*break*/, 9];
                        _m = _h.value;
                        _f = false;
                        url = _m.url, records = _m.records;
                        if (!((_p = records[0]) === null || _p === void 0 ? void 0 : _p.values))
                            return [3 /*break*/, 8];
                        row.records[task.level] = records[0];
                        row.url = url;
                        linking.push({ level: task.level, record: records[0] });
                        _q.label = 8;
                    case 8:
                        _f = true;
                        return [3 /*break*/, 6];
                    case 9: return [3 /*break*/, 16];
                    case 10:
                        e_3_1 = _q.sent();
                        e_3 = { error: e_3_1 };
                        return [3 /*break*/, 16];
                    case 11:
                        _q.trys.push([11, , 14, 15]);
                        if (!(!_f && !_k && (_l = _g.return))) return [3 /*break*/, 13];
                        return [4 /*yield*/, __await(_l.call(_g))];
                    case 12:
                        _q.sent();
                        _q.label = 13;
                    case 13: return [3 /*break*/, 15];
                    case 14:
                        if (e_3) throw e_3.error;
                        return [7 /*endfinally*/];
                    case 15: return [7 /*endfinally*/];
                    case 16:
                        _e++;
                        return [3 /*break*/, 3];
                    case 17:
                        _b++;
                        return [3 /*break*/, 2];
                    case 18:
                        _i++;
                        return [3 /*break*/, 1];
                    case 19:
                        _j = 0, lists_1 = lists;
                        _q.label = 20;
                    case 20:
                        if (!(_j < lists_1.length)) return [3 /*break*/, 24];
                        task = lists_1[_j];
                        return [5 /*yield**/, __values(__asyncDelegator(__asyncValues(this.itemsOf(task))))];
                    case 21: return [4 /*yield*/, __await.apply(void 0, [_q.sent()])];
                    case 22:
                        _q.sent();
                        _q.label = 23;
                    case 23:
                        _j++;
                        return [3 /*break*/, 20];
                    case 24: return [2 /*return*/];
                }
            });
        });
    };
    RowWalk.prototype.wasExpanded = function (_a) {
        var level = _a.level, url = _a.url;
        if (!this.circular[level])
            return false;
        var size = this.expanded.size;
        return this.expanded.add("".concat(level, " ").concat(url)).size === size;
    };
    RowWalk.prototype.rowOf = function (_a) {
        var _this = this;
        var records = _a.records, url = _a.url, inputs = _a.inputs;
        return this.columns.map(function (_a) {
            var _b, _c, _d;
            var level = _a.level, key = _a.key;
            if (level >= 0)
                return (_d = (_c = (_b = records[level]) === null || _b === void 0 ? void 0 : _b.values) === null || _c === void 0 ? void 0 : _c[key]) !== null && _d !== void 0 ? _d : null;
            if (key === '_url')
                return url;
            if (key === '_inputs')
                return Object.keys(inputs).length ? inputs : null;
            var flagged = _this.columns.filter(function (column) { var _a, _b; return (_b = (_a = records[column.level]) === null || _a === void 0 ? void 0 : _a.warnings) === null || _b === void 0 ? void 0 : _b.includes(column.key); });
            return flagged.length ? flagged.map(function (_a) {
                var name = _a.name;
                return name;
            }) : null;
        });
    };
    return RowWalk;
}());
exports.RowWalk = RowWalk;
