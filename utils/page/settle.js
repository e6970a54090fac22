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
exports.DEADLINE_MS = void 0;
exports.beforeAction = beforeAction;
exports.settle = settle;
exports.waitFor = waitFor;
var tree_1 = require("../dom/tree");
var document_1 = require("./document");
var watch_1 = require("./watch");
exports.DEADLINE_MS = 30000;
var QUIET_MS = 30;
var LONGEST_QUIET_MS = 800;
// Tickers and countdowns never rest. They hold a page only this long after its requests have ended.
var RESTLESS_MS = 2500;
var LOAD_EVENT_MS = 1500;
var LOADING_MARK_MS = 1500;
var SPINNER_MS = 5000;
var TICK_MS = 100;
var SPINNERS = '[aria-busy="true"], [role="progressbar"]:not([aria-valuenow]), [class*="spinner" i], :not(img, body, html):is([class~="loading" i], [class~="loader" i])';
var spinners = function () { return __spreadArray([], document.querySelectorAll(SPINNERS), true).filter(function (element) { return !(0, tree_1.isHidden)(element); }); };
/** Notes the spinners on show, so that one that an action brings up can be told from one that is always there. */
var idleSpinners = new Set();
function beforeAction(watch) {
    idleSpinners = new Set(spinners());
    watch.activity.noteAction();
}
function isStillLoading() {
    if (document.readyState !== 'interactive')
        return document.readyState === 'loading';
    var timing = (0, document_1.navigationTiming)();
    // Deferred scripts run before DOMContentLoaded. After it, only so long is given to pictures and async scripts.
    if (!(timing === null || timing === void 0 ? void 0 : timing.domContentLoadedEventEnd))
        return true;
    return !(0, watch_1.isStatic)() && performance.now() - timing.domContentLoadedEventEnd < LOAD_EVENT_MS;
}
/**
 * Waits until the content is ready and has stopped changing, or until the page is idle without it.
 * The DOM observer, the page's requests and its timers all wake the loop.
 */
function settle(watch, wait) {
    return __awaiter(this, void 0, void 0, function () {
        var look, graceMs, final, _a, restlessMs, signal, activity, startedAt, busyAt, changedAt, quietMs, changes, sight, looked, now, parsing, stale, deferred, before, waitedMs, need, leaving, busy, dueMs, pauseMs, spinning;
        return __generator(this, function (_b) {
            switch (_b.label) {
                case 0:
                    look = wait.look, graceMs = wait.graceMs, final = wait.final, _a = wait.restlessMs, restlessMs = _a === void 0 ? RESTLESS_MS : _a, signal = wait.signal;
                    activity = watch.activity;
                    startedAt = performance.now();
                    busyAt = startedAt;
                    changedAt = startedAt;
                    quietMs = QUIET_MS;
                    changes = 0;
                    looked = { version: -1, at: 0, costMs: 0 };
                    _b.label = 1;
                case 1:
                    signal.throwIfAborted();
                    now = performance.now();
                    parsing = document.readyState === 'loading';
                    stale = looked.version !== watch.version || now - looked.at >= Math.max(TICK_MS, looked.costMs * 5);
                    deferred = stale && now - looked.at < looked.costMs * 2;
                    if (!parsing && (!sight || (stale && !deferred))) {
                        before = sight;
                        sight = look();
                        looked = { version: watch.version, at: performance.now(), costMs: performance.now() - now };
                        if (before && before.signature !== sight.signature) {
                            activity.noteChange();
                            // Rows that arrive in steps set the pace: the pause must outlast a step.
                            if (changes++ && before.ready)
                                quietMs = Math.min(LONGEST_QUIET_MS, Math.max(quietMs, (now - changedAt) * 2));
                            changedAt = now;
                        }
                        now = looked.at;
                    }
                    waitedMs = now - startedAt;
                    need = (sight === null || sight === void 0 ? void 0 : sight.ready) && !sight.loading ? 'confirm' : final ? 'final' : 'await';
                    leaving = watch.leavingSince !== undefined;
                    busy = !sight || leaving || isStillLoading() || activity.isBusy(need, sight.hasList, waitedMs);
                    if (busy)
                        busyAt = now;
                    dueMs = TICK_MS;
                    if (sight && !busy) {
                        if ((0, watch_1.isStatic)())
                            return [2 /*return*/, sight.ready ? 'ready' : 'nothing'];
                        pauseMs = Math.max(sight.ready ? quietMs : graceMs, sight.loading ? LOADING_MARK_MS : 0);
                        dueMs = Math.min(Math.max(busyAt, changedAt) + pauseMs, busyAt + Math.max(pauseMs, restlessMs)) - now;
                        if (dueMs <= 0 && !deferred) {
                            spinning = !sight.ready && waitedMs < SPINNER_MS && spinners().some(function (one) { return !idleSpinners.has(one); });
                            if (!spinning) {
                                activity.noteSettled();
                                return [2 /*return*/, sight.ready ? 'ready' : 'nothing'];
                            }
                            dueMs = TICK_MS;
                        }
                    }
                    if (waitedMs > exports.DEADLINE_MS)
                        return [2 /*return*/, 'timeout'];
                    return [4 /*yield*/, activity.bell.wait(signal, Math.min(TICK_MS, Math.max(dueMs, 4)))];
                case 2:
                    _b.sent();
                    // What ended just now kept the page busy until now.
                    if (busy)
                        busyAt = performance.now();
                    _b.label = 3;
                case 3: return [3 /*break*/, 1];
                case 4: return [2 /*return*/];
            }
        });
    });
}
/** Waits for something to appear, for as long as the page is doing anything that could bring it. */
function waitFor(watch, find, graceMs, signal) {
    return __awaiter(this, void 0, void 0, function () {
        var present, found, look, error_1;
        var _a;
        return __generator(this, function (_b) {
            switch (_b.label) {
                case 0:
                    present = find();
                    if (present)
                        return [2 /*return*/, present];
                    found = new AbortController();
                    look = function () {
                        if (find())
                            found.abort();
                        return { signature: '', ready: false, hasList: true };
                    };
                    _b.label = 1;
                case 1:
                    _b.trys.push([1, 3, , 4]);
                    return [4 /*yield*/, settle(watch, { look: look, graceMs: graceMs, signal: AbortSignal.any([signal, found.signal]) })];
                case 2:
                    _b.sent();
                    return [3 /*break*/, 4];
                case 3:
                    error_1 = _b.sent();
                    if (!found.signal.aborted)
                        throw error_1;
                    return [3 /*break*/, 4];
                case 4: return [2 /*return*/, (_a = find()) !== null && _a !== void 0 ? _a : null];
            }
        });
    });
}
