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
exports.Scrolling = void 0;
var select_1 = require("../dom/select");
var tree_1 = require("../dom/tree");
var scroller_1 = require("./scroller");
var settle_1 = require("./settle");
// After this many screens in which nothing was drawn, the rest of the loaded rows are passed in one move.
var BARREN_STEPS = 5;
var SHORT_GRACE_MS = 40;
var UNDRAWN_GRACE_MS = 1500;
/** Scrolls through a list as a reader does, gathering its records on the way. */
var Scrolling = /** @class */ (function () {
    function Scrolling(watch, source, job) {
        this.watch = watch;
        this.source = source;
        this.job = job;
    }
    /** A virtual list that someone has scrolled no longer shows its first rows. */
    Scrolling.prototype.rewind = function () {
        return __awaiter(this, void 0, void 0, function () {
            return __generator(this, function (_a) {
                switch (_a.label) {
                    case 0:
                        if (!this.scroller().moveTo(0)) return [3 /*break*/, 2];
                        return [4 /*yield*/, (0, scroller_1.nextFrames)()];
                    case 1:
                        _a.sent();
                        _a.label = 2;
                    case 2: return [2 /*return*/];
                }
            });
        });
    };
    /** Brings the first `count` waiting records into view, so that what they load lazily is in them. */
    Scrolling.prototype.sweep = function (count, signal) {
        return __awaiter(this, void 0, void 0, function () {
            var scroller, barren, goal;
            var _a;
            return __generator(this, function (_b) {
                switch (_b.label) {
                    case 0:
                        scroller = this.scroller();
                        barren = 0;
                        _b.label = 1;
                    case 1:
                        goal = ((_a = this.source.topOf(count - 1)) !== null && _a !== void 0 ? _a : 0) - scroller.height / 2;
                        (0, settle_1.beforeAction)(this.watch);
                        if (!scroller.step(goal, barren >= BARREN_STEPS))
                            return [2 /*return*/];
                        return [4 /*yield*/, this.gatherDrawn(signal)];
                    case 2:
                        barren = (_b.sent()) ? 0 : barren + 1;
                        _b.label = 3;
                    case 3: return [3 /*break*/, 1];
                    case 4: return [2 /*return*/];
                }
            });
        });
    };
    /** Scrolls on until new records come or the end proves to be the end. */
    Scrolling.prototype.seek = function (graceMs, final, signal) {
        return __awaiter(this, void 0, void 0, function () {
            var source, scroller, wait, moved, lastTop, _a, settled_1, _loop_1, out_steps_1, inc_1, steps, state_1, settled, end;
            var _this = this;
            var _b;
            return __generator(this, function (_c) {
                switch (_c.label) {
                    case 0:
                        source = this.source;
                        scroller = this.scroller();
                        wait = function (ms, isFinal) {
                            if (isFinal === void 0) { isFinal = false; }
                            return (0, settle_1.settle)(_this.watch, { look: function () { return source.look(); }, graceMs: ms, final: isFinal, signal: signal });
                        };
                        moved = function (step) { return __awaiter(_this, void 0, void 0, function () {
                            return __generator(this, function (_a) {
                                switch (_a.label) {
                                    case 0:
                                        (0, settle_1.beforeAction)(this.watch);
                                        if (!step())
                                            return [2 /*return*/, false];
                                        return [4 /*yield*/, (0, scroller_1.nextFrames)()];
                                    case 1:
                                        _a.sent();
                                        return [2 /*return*/, true];
                                }
                            });
                        }); };
                        lastTop = source.topOf();
                        _c.label = 1;
                    case 1:
                        _a = !source.look().ready && lastTop !== undefined;
                        if (!_a) return [3 /*break*/, 3];
                        return [4 /*yield*/, moved(function () { return scroller.step(lastTop); })];
                    case 2:
                        _a = (_c.sent());
                        _c.label = 3;
                    case 3:
                        if (!_a) return [3 /*break*/, 4];
                        ;
                        return [3 /*break*/, 1];
                    case 4:
                        if (!(source.look().ready || this.hasUndrawnRoom(scroller))) return [3 /*break*/, 6];
                        return [4 /*yield*/, wait(UNDRAWN_GRACE_MS)];
                    case 5:
                        settled_1 = _c.sent();
                        if (settled_1 !== 'nothing')
                            return [2 /*return*/, settled_1];
                        _c.label = 6;
                    case 6:
                        // In a frame as tall as its content, it is the page around it that has to move.
                        if (window !== window.top)
                            (_b = source.elements.at(-1)) === null || _b === void 0 ? void 0 : _b[0].scrollIntoView({ block: 'center', behavior: 'instant' });
                        _loop_1 = function (steps) {
                            if (!inc_1)
                                inc_1 = true;
                            if (!(!source.look().ready && (yield moved(function () { return scroller.step(Infinity, steps++ > 20); }))))
                                return out_steps_1 = steps, "break";
                            ;
                            out_steps_1 = steps;
                        };
                        inc_1 = false;
                        for (steps = 0;;) {
                            state_1 = _loop_1(steps);
                            steps = out_steps_1;
                            if (state_1 === "break")
                                break;
                        }
                        return [4 /*yield*/, wait(graceMs, final)];
                    case 7:
                        settled = _c.sent();
                        if (settled !== 'nothing' || !this.job.learned.lazy)
                            return [2 /*return*/, settled];
                        end = scroller.position;
                        return [4 /*yield*/, moved(function () { return scroller.moveTo(end - scroller.height); })];
                    case 8:
                        _c.sent();
                        return [4 /*yield*/, moved(function () { return scroller.moveTo(end + scroller.height); })];
                    case 9:
                        _c.sent();
                        return [2 /*return*/, wait(SHORT_GRACE_MS, final)];
                }
            });
        });
    };
    Scrolling.prototype.gatherDrawn = function (signal) {
        return __awaiter(this, void 0, void 0, function () {
            var _a, watch, source, version, look, drawn;
            return __generator(this, function (_b) {
                switch (_b.label) {
                    case 0:
                        _a = this, watch = _a.watch, source = _a.source;
                        version = watch.version;
                        return [4 /*yield*/, (0, scroller_1.nextFrames)()];
                    case 1:
                        _b.sent();
                        if (version === watch.version && !watch.activity.isBusy('confirm', true, 0))
                            return [2 /*return*/, false];
                        look = function () { return (__assign(__assign({}, source.look()), { ready: true })); };
                        return [4 /*yield*/, (0, settle_1.settle)(watch, { look: look, graceMs: SHORT_GRACE_MS, signal: signal })];
                    case 2:
                        _b.sent();
                        drawn = source.gather();
                        if (drawn)
                            this.job.learned.lazy = true;
                        return [2 /*return*/, drawn];
                }
            });
        });
    };
    /** A virtual list keeps room for the rows that it has not drawn. */
    Scrolling.prototype.hasUndrawnRoom = function (scroller) {
        var _a, _b;
        var last = (_a = this.source.elements.at(-1)) === null || _a === void 0 ? void 0 : _a.at(-1);
        var parent = last && (0, tree_1.parentOf)(last);
        var holder = parent && (((_b = (0, tree_1.parentOf)(parent)) === null || _b === void 0 ? void 0 : _b.childElementCount) === 1 ? (0, tree_1.parentOf)(parent) : parent);
        if (!last || !holder || this.job.learned.lazy === false)
            return false;
        return holder.getBoundingClientRect().bottom - last.getBoundingClientRect().bottom > scroller.height;
    };
    Scrolling.prototype.scroller = function () {
        var _a;
        var next = this.job.page.next;
        var pane = typeof next === 'object' && 'scroll' in next && next.scroll !== true && next.scroll;
        var first = (_a = this.source.elements[0]) === null || _a === void 0 ? void 0 : _a[0];
        return scroller_1.Scroller.around((pane && (0, select_1.selectElements)(document, pane)[0]) || (first && (0, tree_1.parentOf)(first)) || undefined);
    };
    return Scrolling;
}());
exports.Scrolling = Scrolling;
