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
exports.TaskCache = void 0;
var db_1 = require("./db");
var MOST_KEPT = 400;
var PAGES_AT_ONCE = 25;
function keep(cache, key, item) {
    cache.delete(key);
    cache.set(key, item);
    if (cache.size > MOST_KEPT)
        cache.delete(cache.keys().next().value);
}
/** Reads tasks and their pages ahead in groups, since one request to IndexedDB costs about as much as fifty records. */
var TaskCache = /** @class */ (function () {
    function TaskCache(runId) {
        this.runId = runId;
        this.tasks = new Map();
        this.firstPages = new Map();
    }
    TaskCache.prototype.loadTasks = function (keys) {
        return __awaiter(this, void 0, void 0, function () {
            var wanted, found, _i, found_1, task;
            var _this = this;
            return __generator(this, function (_a) {
                switch (_a.label) {
                    case 0:
                        wanted = __spreadArray([], new Set(keys), true).filter(function (key) { return !_this.tasks.has(key); }).slice(0, MOST_KEPT / 2);
                        if (!wanted.length)
                            return [2 /*return*/];
                        return [4 /*yield*/, db_1.db.tasks.bulkGet(wanted.map(function (key) { return [_this.runId, key]; }))];
                    case 1:
                        found = (_a.sent()).filter(function (task) { return task !== undefined; });
                        for (_i = 0, found_1 = found; _i < found_1.length; _i++) {
                            task = found_1[_i];
                            keep(this.tasks, task.key, task);
                        }
                        return [4 /*yield*/, this.loadFirstPages(found)];
                    case 2:
                        _a.sent();
                        return [2 /*return*/];
                }
            });
        });
    };
    TaskCache.prototype.loadFirstPages = function (tasks) {
        return __awaiter(this, void 0, void 0, function () {
            var pages, _i, pages_1, page;
            var _this = this;
            return __generator(this, function (_a) {
                switch (_a.label) {
                    case 0: return [4 /*yield*/, db_1.db.pages.bulkGet(tasks.filter(function (task) { return task.pages; }).map(function (_a) {
                            var key = _a.key;
                            return [_this.runId, key, 0];
                        }))];
                    case 1:
                        pages = _a.sent();
                        for (_i = 0, pages_1 = pages; _i < pages_1.length; _i++) {
                            page = pages_1[_i];
                            if (page)
                                keep(this.firstPages, page.task, page);
                        }
                        return [2 /*return*/];
                }
            });
        });
    };
    TaskCache.prototype.task = function (key) {
        return __awaiter(this, void 0, void 0, function () {
            var _a;
            return __generator(this, function (_b) {
                return [2 /*return*/, (_a = this.tasks.get(key)) !== null && _a !== void 0 ? _a : db_1.db.tasks.get([this.runId, key])];
            });
        });
    };
    TaskCache.prototype.pagesOf = function (_a) {
        return __asyncGenerator(this, arguments, function pagesOf_1(_b) {
            var first, from, to;
            var key = _b.key, pages = _b.pages;
            return __generator(this, function (_c) {
                switch (_c.label) {
                    case 0:
                        first = this.firstPages.get(key);
                        if (!first) return [3 /*break*/, 3];
                        return [4 /*yield*/, __await(first)];
                    case 1: return [4 /*yield*/, _c.sent()];
                    case 2:
                        _c.sent();
                        _c.label = 3;
                    case 3:
                        from = first ? 1 : 0;
                        _c.label = 4;
                    case 4:
                        if (!(from < pages)) return [3 /*break*/, 9];
                        to = Math.min(from + PAGES_AT_ONCE, pages);
                        return [4 /*yield*/, __await(db_1.db.pages.where(':id').between([this.runId, key, from], [this.runId, key, to]).toArray())];
                    case 5: return [5 /*yield**/, __values(__asyncDelegator.apply(void 0, [__asyncValues.apply(void 0, [_c.sent()])]))];
                    case 6: return [4 /*yield*/, __await.apply(void 0, [_c.sent()])];
                    case 7:
                        _c.sent();
                        _c.label = 8;
                    case 8:
                        from += PAGES_AT_ONCE;
                        return [3 /*break*/, 4];
                    case 9: return [2 /*return*/];
                }
            });
        });
    };
    return TaskCache;
}());
exports.TaskCache = TaskCache;
