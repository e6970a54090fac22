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
exports.Activity = void 0;
var async_1 = require("../async");
var statuses_1 = require("../crawl/statuses");
var hash_1 = require("../hash");
var urls_1 = require("../urls");
var request_kinds_1 = require("./request-kinds");
// How long a request that has never changed the list may hold up rows that look ready, and the end of the list.
var STRANGER_MS = 4000;
var STRANGER_AT_END_MS = 12000;
var PROMPT_MS = 1500;
var EFFECT_MS = 150;
var SLOWEST_CONFIRMING_TIMER_MS = 2000;
var TIMERS_MS = 6000;
var POLL_REPEATS = 2;
var MOST_HABITS = 300;
/** What the page is waiting for, and whether that could change the list. */
var Activity = /** @class */ (function () {
    function Activity() {
        this.bell = new async_1.Bell();
        this.habits = {};
        /** Whether the last action made the page ask its server for anything. */
        this.usedNetwork = false;
        this.open = new Map();
        this.failures = new Map();
        this.repeats = new Map();
        this.ended = [];
        this.actedAt = -Infinity;
    }
    /** Takes a report from the page's world. */
    Activity.prototype.note = function (report) {
        if (report.type === 'timer')
            this.begin(report.id, { key: "timer ".concat(report.key), delayMs: report.delayMs });
        else if (report.type === 'request')
            this.noteRequest(report.id, report.method, report.url, report.body);
        else
            this.end(report.id, report);
    };
    /** A script that is added later may be a JSONP answer or the code that draws the list. */
    Activity.prototype.noteScript = function (script) {
        var _this = this;
        if (script.noModule || !/^$|script|module/.test(script.type))
            return;
        this.noteRequest(script, 'SCRIPT', script.src, '');
        for (var _i = 0, _a = ['load', 'error']; _i < _a.length; _i++) {
            var name_1 = _a[_i];
            script.addEventListener(name_1, function () { return _this.end(script, {}); }, { once: true });
        }
    };
    /** A press or a scroll is about to happen. */
    Activity.prototype.noteAction = function () {
        this.actedAt = performance.now();
        this.repeats.clear();
    };
    /** The list changed: whatever just ended is what feeds it. */
    Activity.prototype.noteChange = function () {
        var now = performance.now();
        for (var _i = 0, _a = this.ended; _i < _a.length; _i++) {
            var _b = _a[_i], key = _b.key, endedAt = _b.endedAt;
            if (now - endedAt < EFFECT_MS && this.habits[key] !== 'background')
                this.learn(key, 'feeds');
        }
        this.ended = [];
        this.repeats.clear();
    };
    /** The list has settled: whatever ended without an effect need not be waited for again. */
    Activity.prototype.noteSettled = function () {
        for (var _i = 0, _a = this.ended; _i < _a.length; _i++) {
            var _b = _a[_i], key = _b.key, request = _b.request;
            if (!(request === null || request === void 0 ? void 0 : request.own) && !this.habits[key])
                this.learn(key, 'idle');
        }
        this.ended = [];
    };
    /** Nothing will report the end of what is open now. */
    Activity.prototype.forget = function () {
        this.open.clear();
        this.failures.clear();
    };
    Activity.prototype.isBusy = function (need, hasList, waitedMs) {
        var _this = this;
        var now = performance.now();
        return __spreadArray([], this.open.values(), true).some(function (work) {
            return work.request ? _this.requestHolds(work, need, hasList, now) : waitedMs < TIMERS_MS && _this.timerHolds(work, need);
        });
    };
    /** A failed request that the rows depend on. `advanced` says whether new rows came all the same. */
    Activity.prototype.failure = function (advanced) {
        for (var _i = 0, _a = this.failures; _i < _a.length; _i++) {
            var _b = _a[_i], exact = _b[0], _c = _b[1], key = _c.key, request = _c.request, prompted = _c.prompted, url = _c.url, status_1 = _c.status, retryAfter = _c.retryAfter;
            var habit = this.habits[key];
            var failed = { url: url, status: status_1, retryAfter: retryAfter };
            if (habit === 'feeds' || (request === null || request === void 0 ? void 0 : request.paging))
                return failed;
            if (habit === 'background' || habit === 'idle')
                continue;
            if (!advanced && (prompted || this.actedAt < 0))
                return failed;
            // It may fill in the rows, or be a broken widget: worth one more try, but not the whole run.
            this.failures.delete(exact);
            if (!(request === null || request === void 0 ? void 0 : request.own) || status_1 === 401 || habit === 'fails')
                continue;
            this.learn(key, 'fails');
            return failed;
        }
        return null;
    };
    Activity.prototype.timerHolds = function (_a, need) {
        var key = _a.key, _b = _a.delayMs, delayMs = _b === void 0 ? 0 : _b, startedAt = _a.startedAt;
        if (startedAt < this.actedAt && this.habits[key] !== 'feeds')
            return false;
        if (need !== 'confirm' || this.habits[key] === 'feeds')
            return true;
        return this.habits[key] !== 'idle' && delayMs <= SLOWEST_CONFIRMING_TIMER_MS;
    };
    Activity.prototype.requestHolds = function (_a, need, hasList, now) {
        var _b;
        var key = _a.key, request = _a.request, startedAt = _a.startedAt, prompted = _a.prompted;
        var habit = this.habits[key];
        if (habit === 'background' || habit === 'idle')
            return false;
        if (((_b = this.repeats.get(request.exact)) !== null && _b !== void 0 ? _b : 0) >= POLL_REPEATS && hasList) {
            if (habit !== 'feeds')
                this.learn(key, 'background');
            return false;
        }
        if (habit === 'feeds' || (request.paging && request.own))
            return true;
        if (habit === 'hangs' && need !== 'final')
            return false;
        var awaited = need !== 'confirm' && (prompted || !hasList) && habit !== 'hangs';
        if (awaited && request.own && !request.socket)
            return true;
        var patient = awaited || need === 'final';
        if (now - startedAt < (patient ? STRANGER_AT_END_MS : STRANGER_MS))
            return true;
        this.learn(key, patient ? 'background' : 'hangs');
        return false;
    };
    Activity.prototype.noteRequest = function (id, method, address, body) {
        var _a, _b, _c;
        var _d;
        var url = (0, urls_1.parseUrl)(address, document.baseURI);
        var kind = url && /^(?:http|ws)/.test(url.protocol) ? (0, request_kinds_1.requestKind)(url, body) : 'noise';
        if (!url)
            return;
        this.usedNetwork || (this.usedNetwork = kind !== 'noise');
        var endpoint = "".concat(method, " ").concat(url.host).concat(url.pathname.replace(/\d+/g, '0'));
        // One GraphQL address serves many purposes, which its operation names tell apart.
        var operation = (_b = (_a = /"operationName":"(\w+)"/.exec(body)) === null || _a === void 0 ? void 0 : _a[1]) !== null && _b !== void 0 ? _b : '';
        var key = (0, hash_1.hash)(endpoint + operation);
        if (kind === 'noise')
            (_c = (_d = this.habits)[key]) !== null && _c !== void 0 ? _c : (_d[key] = 'background');
        var exact = (0, hash_1.hash)("".concat(method, " ").concat(url.href, " ").concat(body).replace(/\d{10,}|0\.\d{6,}/g, ''));
        var request = {
            url: url.href,
            exact: exact,
            own: (0, request_kinds_1.isOwnHost)(url),
            paging: kind === 'paging',
            socket: method === 'SOCKET',
        };
        this.begin(id, { key: key, request: request });
    };
    Activity.prototype.begin = function (id, work) {
        var startedAt = performance.now();
        var followsOne = this.ended.some(function (done) { return done.prompted && startedAt - done.endedAt < EFFECT_MS; });
        this.open.set(id, __assign(__assign({}, work), { startedAt: startedAt, prompted: followsOne || startedAt - this.actedAt < PROMPT_MS }));
        if (work.request)
            this.bell.ring();
    };
    Activity.prototype.end = function (id, _a) {
        var _b, _c;
        var status = _a.status, retryAfter = _a.retryAfter, json = _a.json;
        var work = this.open.get(id);
        if (!work)
            return;
        this.open.delete(id);
        this.ended = __spreadArray(__spreadArray([], this.ended.slice(-50), true), [__assign(__assign({}, work), { endedAt: performance.now() })], false);
        if (work.request && status !== undefined) {
            var _d = work.request, url = _d.url, exact = _d.exact;
            if ((0, statuses_1.isRetryable)(status) || status === 401) {
                this.failures.set(exact, __assign(__assign({}, work), { url: url, status: status, retryAfter: retryAfter !== null && retryAfter !== void 0 ? retryAfter : null }));
            }
            else {
                this.failures.delete(exact);
                this.repeats.set(exact, ((_b = this.repeats.get(exact)) !== null && _b !== void 0 ? _b : 0) + 1);
                if (json && status < 400)
                    (_c = this.onAnswer) === null || _c === void 0 ? void 0 : _c.call(this, url, json);
            }
        }
        this.bell.ring();
    };
    Activity.prototype.learn = function (key, habit) {
        if (key in this.habits || Object.keys(this.habits).length < MOST_HABITS)
            this.habits[key] = habit;
    };
    return Activity;
}());
exports.Activity = Activity;
