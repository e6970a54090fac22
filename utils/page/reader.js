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
Object.defineProperty(exports, "__esModule", { value: true });
exports.Reader = void 0;
var pager_1 = require("../detect/pager");
var wall_1 = require("../detect/wall");
var select_1 = require("../dom/select");
var control_1 = require("../extract/control");
var records_1 = require("../extract/records");
var fields_1 = require("../recipe/fields");
var document_1 = require("./document");
var frames_1 = require("./frames");
var scrolling_1 = require("./scrolling");
var settle_1 = require("./settle");
var answers_1 = require("./sources/answers");
var list_1 = require("./sources/list");
var whole_page_1 = require("./sources/whole-page");
var watch_1 = require("./watch");
/** How long an idle page is given before "nothing" is believed. Requests and timers extend each of these. */
var GRACE_MS = { arrival: 600, press: 2500, feedEnd: 1200, firstPager: 300, knownStill: 40, control: 100 };
/** Reads one document for one visit, batch after batch. */
var Reader = /** @class */ (function () {
    function Reader(watch, job) {
        this.watch = watch;
        this.job = job;
        this.started = false;
        var rows = job.page.rows;
        watch.answers.want((0, fields_1.readsAnswers)(rows) ? rows.response : null);
        if ((0, fields_1.readsAnswers)(rows))
            this.source = new answers_1.AnswerSource(watch, job, rows.path);
        else
            this.source = rows ? new list_1.ListSource(watch, job) : new whole_page_1.WholePageSource(watch, job);
    }
    /** The rows that arrived with the page or with a press. */
    Reader.prototype.read = function (signal) {
        return __awaiter(this, void 0, void 0, function () {
            var watch, turning, graceMs, look, settled, _a;
            var _this = this;
            var _b;
            return __generator(this, function (_c) {
                switch (_c.label) {
                    case 0:
                        watch = this.watch;
                        if ((0, document_1.documentInfo)().status >= 400)
                            return [2 /*return*/, this.readErrorPage(signal)];
                        turning = ((_b = watch.turn) === null || _b === void 0 ? void 0 : _b.read) === false;
                        if (!(this.scrolls() && !this.started && document.readyState === 'complete')) return [3 /*break*/, 2];
                        this.source.look();
                        return [4 /*yield*/, this.scrolling().rewind()];
                    case 1:
                        _c.sent();
                        _c.label = 2;
                    case 2:
                        this.started = true;
                        graceMs = turning ? GRACE_MS.press : GRACE_MS.arrival;
                        look = function () { return _this.source.look(); };
                        if (!this.source.waiting) return [3 /*break*/, 3];
                        _a = 'ready';
                        return [3 /*break*/, 5];
                    case 3: return [4 /*yield*/, (0, settle_1.settle)(watch, { look: look, graceMs: graceMs, final: turning, signal: signal })];
                    case 4:
                        _a = _c.sent();
                        _c.label = 5;
                    case 5:
                        settled = _a;
                        if (settled === 'nothing' && document.hidden && !(0, watch_1.isStatic)())
                            return [2 /*return*/, this.reading('hidden', [], signal)];
                        if (settled === 'nothing' && !turning)
                            return [2 /*return*/, this.readListless(signal)];
                        return [2 /*return*/, this.batch(settled, signal)];
                }
            });
        });
    };
    /** The rows that scrolling brings. */
    Reader.prototype.readMore = function (signal) {
        return __awaiter(this, void 0, void 0, function () {
            var learned, final, graceMs, settled;
            var _this = this;
            var _a;
            return __generator(this, function (_b) {
                switch (_b.label) {
                    case 0:
                        learned = this.job.learned;
                        if (this.source.waiting)
                            return [2 /*return*/, this.batch('ready', signal)];
                        if ((0, watch_1.isStatic)() || (document.hidden && learned.lazy === false))
                            return [2 /*return*/, this.reading('nothing', [], signal)];
                        this.watch.activity.usedNetwork = false;
                        final = !this.control();
                        graceMs = learned.lazy === false ? GRACE_MS.knownStill : final ? GRACE_MS.feedEnd : GRACE_MS.firstPager;
                        return [4 /*yield*/, this.watchingVisibility(function () { return _this.scrolling().seek(graceMs, final, signal); })];
                    case 1:
                        settled = _b.sent();
                        if (settled === 'hidden')
                            return [2 /*return*/, this.reading('hidden', [], signal)];
                        learned.lazy = settled === 'ready' || ((_a = learned.lazy) !== null && _a !== void 0 ? _a : false);
                        return [2 /*return*/, this.batch(settled, signal)];
                }
            });
        });
    };
    /** The way on, which may be drawn or enabled a moment after the rows. */
    Reader.prototype.waitForControl = function (signal) {
        return __awaiter(this, void 0, void 0, function () {
            var _this = this;
            return __generator(this, function (_a) {
                return [2 /*return*/, (0, settle_1.waitFor)(this.watch, function () { return _this.control(); }, GRACE_MS.control, signal)];
            });
        });
    };
    /** Notes what is on show, so that the next read waits for something else. */
    Reader.prototype.expectTurn = function (more) {
        this.watch.turn = { from: this.source.ids, more: more, read: false };
        this.watch.activity.usedNetwork = false;
    };
    Object.defineProperty(Reader.prototype, "elements", {
        get: function () {
            return this.source.elements;
        },
        enumerable: false,
        configurable: true
    });
    Reader.prototype.control = function () {
        var _a = this.job, page = _a.page, pageNumber = _a.pageNumber;
        return (0, control_1.findControl)(document, page.next, { url: location.href, records: this.source.elements, pageNumber: pageNumber });
    };
    Reader.prototype.scrolls = function () {
        var next = this.job.page.next;
        return (0, fields_1.loadsByScrolling)(next) && !this.job.still && !(0, watch_1.isStatic)();
    };
    Reader.prototype.scrolling = function () {
        return new scrolling_1.Scrolling(this.watch, this.source, this.job);
    };
    /** In a hidden tab observers and scroll events stall, so "nothing came" proves nothing. */
    Reader.prototype.watchingVisibility = function (seek) {
        return __awaiter(this, void 0, void 0, function () {
            var changed, note, settled;
            return __generator(this, function (_a) {
                switch (_a.label) {
                    case 0:
                        if (document.hidden)
                            return [2 /*return*/, 'hidden'];
                        changed = false;
                        note = function () { return void (changed = true); };
                        document.addEventListener('visibilitychange', note);
                        return [4 /*yield*/, seek().finally(function () { return document.removeEventListener('visibilitychange', note); })];
                    case 1:
                        settled = _a.sent();
                        return [2 /*return*/, changed && settled === 'nothing' && this.job.learned.lazy !== false ? 'hidden' : settled];
                }
            });
        });
    };
    /** An error page is never data. Only a refusal is looked at, since it may be a sign-in form or a challenge. */
    Reader.prototype.readErrorPage = function (signal) {
        return __awaiter(this, void 0, void 0, function () {
            var refusal, wall, _a, _b;
            return __generator(this, function (_c) {
                switch (_c.label) {
                    case 0:
                        refusal = (0, document_1.documentInfo)().status === 403;
                        if (!refusal) return [3 /*break*/, 2];
                        return [4 /*yield*/, (0, settle_1.waitFor)(this.watch, function () { return (0, wall_1.detectWall)(document); }, 0, signal)];
                    case 1:
                        _a = _c.sent();
                        return [3 /*break*/, 3];
                    case 2:
                        _a = null;
                        _c.label = 3;
                    case 3:
                        wall = _a;
                        _b = [{}];
                        return [4 /*yield*/, this.reading('hidden', [], signal)];
                    case 4: return [2 /*return*/, __assign.apply(void 0, [__assign.apply(void 0, _b.concat([(_c.sent())])), { outcome: 'nothing', wall: wall }])];
                }
            });
        });
    };
    /** A page read as one record gives it even when it is empty. Detection falls back on that when it finds no list. */
    Reader.prototype.readListless = function (signal) {
        return __awaiter(this, void 0, void 0, function () {
            var _a, page, learned, fallsBack, source, records;
            return __generator(this, function (_b) {
                _a = this.job, page = _a.page, learned = _a.learned;
                fallsBack = page.rows === 'auto' && !page.fields && !learned.shape && !(0, wall_1.detectWall)(document);
                if (page.rows && !fallsBack)
                    return [2 /*return*/, this.reading('nothing', [], signal)];
                source = new whole_page_1.WholePageSource(this.watch, this.job);
                source.look();
                source.gather();
                records = source.take().filter(function (record) { return !page.rows || (0, records_1.hasValues)(record); });
                if (page.rows && records.length)
                    this.source = source;
                return [2 /*return*/, this.reading(records.length ? 'rows' : 'nothing', records, signal)];
            });
        });
    };
    Reader.prototype.batch = function (settled, signal) {
        return __awaiter(this, void 0, void 0, function () {
            var source, waiting, appends, records, _a;
            return __generator(this, function (_b) {
                switch (_b.label) {
                    case 0:
                        source = this.source;
                        if (settled !== 'ready')
                            return [2 /*return*/, this.reading(settled, [], signal)];
                        source.look();
                        source.gather();
                        waiting = source.waiting;
                        if (!this.scrolls()) return [3 /*break*/, 2];
                        if (document.hidden && this.job.learned.lazy !== false)
                            return [2 /*return*/, this.reading('hidden', [], signal)];
                        if (!!document.hidden) return [3 /*break*/, 2];
                        return [4 /*yield*/, this.scrolling().sweep(waiting, signal)];
                    case 1:
                        _b.sent();
                        _b.label = 2;
                    case 2:
                        appends = source.appends;
                        records = source.take(waiting);
                        _a = [{}];
                        return [4 /*yield*/, this.reading(records.length ? 'rows' : 'nothing', records, signal)];
                    case 3: return [2 /*return*/, __assign.apply(void 0, [__assign.apply(void 0, _a.concat([(_b.sent())])), { appended: appends }])];
                }
            });
        });
    };
    Reader.prototype.wall = function (records, signal) {
        return __awaiter(this, void 0, void 0, function () {
            var loggedIn, find;
            return __generator(this, function (_a) {
                switch (_a.label) {
                    case 0:
                        loggedIn = this.job.loggedIn;
                        if (!loggedIn)
                            return [2 /*return*/, this.source.elements.length ? null : (0, records_1.wallInPlaceOf)(document, records, this.job.page)];
                        find = function () { return (0, select_1.selectElements)(document, loggedIn)[0]; };
                        return [4 /*yield*/, (0, settle_1.waitFor)(this.watch, find, GRACE_MS.arrival, signal)];
                    case 1: return [2 /*return*/, (_a.sent()) ? null : 'logged-out'];
                }
            });
        });
    };
    Reader.prototype.reading = function (outcome, records, signal) {
        return __awaiter(this, void 0, void 0, function () {
            var _a, page, learned, pageNumber, _b, activity, turn, elements, concluded, place, _c;
            var _d;
            return __generator(this, function (_e) {
                switch (_e.label) {
                    case 0:
                        _a = this.job, page = _a.page, learned = _a.learned, pageNumber = _a.pageNumber;
                        _b = this.watch, activity = _b.activity, turn = _b.turn;
                        elements = this.source.elements;
                        concluded = outcome !== 'hidden';
                        place = { url: location.href, records: elements, pageNumber: pageNumber };
                        _d = {
                            outcome: outcome,
                            document: (0, document_1.documentInfo)(),
                            language: document.documentElement.lang,
                            records: records,
                            appended: false,
                            usedNetwork: activity.usedNetwork,
                            turnedFrom: turn === null || turn === void 0 ? void 0 : turn.from.at(-1),
                            hasFrames: page.rows === 'auto' && learned.frame === undefined && (0, frames_1.contentFrames)().length > 0,
                            total: concluded ? (0, records_1.readTotal)(document, page, elements) : null,
                            lastPage: page.next && outcome === 'rows' ? (0, pager_1.lastPageNumber)(document, place) : null
                        };
                        if (!concluded) return [3 /*break*/, 2];
                        return [4 /*yield*/, this.wall(records, signal)];
                    case 1:
                        _c = _e.sent();
                        return [3 /*break*/, 3];
                    case 2:
                        _c = null;
                        _e.label = 3;
                    case 3: return [2 /*return*/, (_d.wall = _c,
                            _d.failure = concluded ? activity.failure(outcome === 'rows') : null,
                            _d.learned = __assign(__assign({}, learned), { habits: activity.habits }),
                            _d)];
                }
            });
        });
    };
    return Reader;
}());
exports.Reader = Reader;
