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
Object.defineProperty(exports, "__esModule", { value: true });
exports.tasksAfter = exports.tasksWithOutcome = exports.queuedTasks = exports.latestRunOf = void 0;
exports.createRun = createRun;
exports.loadRun = loadRun;
exports.requeue = requeue;
exports.deleteRun = deleteRun;
var dexie_1 = require("dexie");
var identity_1 = require("../recipe/identity");
var starts_1 = require("../recipe/starts");
var db_1 = require("./db");
var tally_1 = require("./tally");
function createRun(recipe, options) {
    return __awaiter(this, void 0, void 0, function () {
        var now, run;
        var _this = this;
        var _a;
        return __generator(this, function (_b) {
            now = Date.now();
            run = {
                name: (_a = recipe.name) !== null && _a !== void 0 ? _a : recipe.start[0],
                identity: (0, identity_1.recipeIdentity)(recipe),
                options: options,
                createdAt: now,
                startedAt: now,
                pagesAtStart: 0,
                elapsedMs: 0,
                stop: null,
                starts: new starts_1.Starts(recipe).count,
                seeded: 0,
                sites: [],
                pages: 0,
                rows: 0,
                tasks: { queued: 0, ok: 0, empty: 0, short: 0, failed: 0, skipped: 0 },
                loaded: false,
                announced: null,
                lastPage: null,
                levels: recipe.pages.map(tally_1.emptyLevel),
            };
            return [2 /*return*/, db_1.db.transaction('rw', [db_1.db.runs, db_1.db.runRecipes], function () { return __awaiter(_this, void 0, void 0, function () {
                    var id;
                    return __generator(this, function (_a) {
                        switch (_a.label) {
                            case 0: return [4 /*yield*/, db_1.db.runs.add(run)];
                            case 1:
                                id = _a.sent();
                                return [4 /*yield*/, db_1.db.runRecipes.add({ runId: id, recipe: recipe })];
                            case 2:
                                _a.sent();
                                return [2 /*return*/, __assign(__assign({}, run), { id: id })];
                        }
                    });
                }); })];
        });
    });
}
function loadRun(runId) {
    return __awaiter(this, void 0, void 0, function () {
        var _a, run, stored;
        return __generator(this, function (_b) {
            switch (_b.label) {
                case 0: return [4 /*yield*/, Promise.all([db_1.db.runs.get(runId), db_1.db.runRecipes.get(runId)])];
                case 1:
                    _a = _b.sent(), run = _a[0], stored = _a[1];
                    if (!run || !stored)
                        throw new Error("There is no run ".concat(runId, "."));
                    return [2 /*return*/, { run: run, recipe: stored.recipe }];
            }
        });
    });
}
var latestRunOf = function (recipe) {
    return db_1.db.runs.where({ identity: (0, identity_1.recipeIdentity)(recipe) }).last();
};
exports.latestRunOf = latestRunOf;
var queuedTasks = function (runId, limit) {
    return db_1.db.tasks.where('[runId+queued]').between([runId, dexie_1.Dexie.minKey], [runId, dexie_1.Dexie.maxKey]).limit(limit).toArray();
};
exports.queuedTasks = queuedTasks;
var tasksWithOutcome = function (runId, outcome, limit) {
    if (limit === void 0) { limit = Infinity; }
    return db_1.db.tasks.where('[runId+outcome]').equals([runId, outcome]).limit(limit).toArray();
};
exports.tasksWithOutcome = tasksWithOutcome;
/** A run's tasks in the order of their keys, a part at a time. */
var tasksAfter = function (runId, key, limit) {
    return db_1.db.tasks.where(':id').between([runId, key], [runId, dexie_1.Dexie.maxKey], false).limit(limit).toArray();
};
exports.tasksAfter = tasksAfter;
/** Puts tasks that ended badly back in the queue. They keep their pages and go on from there. */
function requeue(runId, outcomes) {
    var _this = this;
    return db_1.db.transaction('rw', [db_1.db.runs, db_1.db.tasks, db_1.db.evidence], function () { return __awaiter(_this, void 0, void 0, function () {
        var run, _i, outcomes_1, outcome, tasks, again, _a, tasks_1, task, _b, again_1, task;
        return __generator(this, function (_c) {
            switch (_c.label) {
                case 0: return [4 /*yield*/, db_1.db.runs.get(runId)];
                case 1:
                    run = (_c.sent());
                    _i = 0, outcomes_1 = outcomes;
                    _c.label = 2;
                case 2:
                    if (!(_i < outcomes_1.length)) return [3 /*break*/, 6];
                    outcome = outcomes_1[_i];
                    return [4 /*yield*/, (0, exports.tasksWithOutcome)(runId, outcome)];
                case 3:
                    tasks = _c.sent();
                    again = tasks.map(function (_a) {
                        var outcome = _a.outcome, cause = _a.cause, failedAt = _a.failedAt, task = __rest(_a, ["outcome", "cause", "failedAt"]);
                        return (__assign(__assign({}, task), { queued: task.position }));
                    });
                    for (_a = 0, tasks_1 = tasks; _a < tasks_1.length; _a++) {
                        task = tasks_1[_a];
                        (0, tally_1.tallyTask)(run, task, -1);
                    }
                    for (_b = 0, again_1 = again; _b < again_1.length; _b++) {
                        task = again_1[_b];
                        (0, tally_1.tallyTask)(run, task, 1);
                    }
                    return [4 /*yield*/, db_1.db.tasks.bulkPut(again)];
                case 4:
                    _c.sent();
                    _c.label = 5;
                case 5:
                    _i++;
                    return [3 /*break*/, 2];
                case 6: return [4 /*yield*/, (0, db_1.withPrefix)(db_1.db.evidence, runId).delete()];
                case 7:
                    _c.sent();
                    return [4 /*yield*/, db_1.db.runs.put(run)];
                case 8:
                    _c.sent();
                    return [2 /*return*/];
            }
        });
    }); });
}
function deleteRun(runId) {
    var _this = this;
    return db_1.db.transaction('rw', db_1.db.tables, function () { return __awaiter(_this, void 0, void 0, function () {
        return __generator(this, function (_a) {
            switch (_a.label) {
                case 0: return [4 /*yield*/, Promise.all([
                        db_1.db.runs.delete(runId),
                        db_1.db.runRecipes.delete(runId),
                        (0, db_1.withPrefix)(db_1.db.tasks, runId).delete(),
                        (0, db_1.withPrefix)(db_1.db.pages, runId).delete(),
                        (0, db_1.withPrefix)(db_1.db.evidence, runId).delete(),
                    ])];
                case 1:
                    _a.sent();
                    return [2 /*return*/];
            }
        });
    }); });
}
