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
exports.inFrame = void 0;
exports.enterFrames = enterFrames;
exports.surveyFrames = surveyFrames;
var async_1 = require("../async");
var errors_1 = require("../crawl/errors");
var tab_1 = require("./tab");
var FRAME_DEADLINE_MS = 20000;
var RECHECK_MS = 40;
var DEEPEST = 3;
/** Follows a selector through the frames that it enters. Stays where it is if the frame is not there. */
function enterFrames(tab_2, selector_1, signal_1) {
    return __awaiter(this, arguments, void 0, function (tab, selector, signal, frameId, patienceMs) {
        var deadline, crossing, _a, inner;
        if (frameId === void 0) { frameId = tab_1.TOP_FRAME; }
        if (patienceMs === void 0) { patienceMs = FRAME_DEADLINE_MS; }
        return __generator(this, function (_b) {
            switch (_b.label) {
                case 0:
                    deadline = Date.now() + patienceMs;
                    _b.label = 1;
                case 1:
                    if (!selector.includes('>>>')) return [3 /*break*/, 3];
                    return [4 /*yield*/, tab.call(frameId, 'enter', selector, signal)];
                case 2:
                    _a = _b.sent();
                    return [3 /*break*/, 4];
                case 3:
                    _a = null;
                    _b.label = 4;
                case 4:
                    crossing = _a;
                    if (!crossing)
                        return [2 /*return*/, { frameId: frameId, rest: selector }];
                    return [4 /*yield*/, tab.claim(crossing.token)];
                case 5:
                    inner = _b.sent();
                    if (inner !== undefined)
                        return [2 /*return*/, enterFrames(tab, crossing.rest, signal, inner, patienceMs)];
                    return [4 /*yield*/, (0, async_1.sleep)(RECHECK_MS, signal)];
                case 6:
                    _b.sent();
                    _b.label = 7;
                case 7:
                    if (Date.now() < deadline) return [3 /*break*/, 1];
                    _b.label = 8;
                case 8: throw new errors_1.VisitError("the frame of \"".concat(selector, "\" did not load, or Gleaner has no access to its site"), {
                    retry: true,
                });
            }
        });
    });
}
var inFrame = function (frame, rows) {
    return typeof rows === 'string' ? "".concat(frame, " ").concat(rows).trim() : __assign(__assign({}, rows), { select: "".concat(frame, " ").concat(rows.select).trim() });
};
exports.inFrame = inFrame;
/** The lists of a page and of all its frames. */
function surveyFrames(tab_2, signal_1) {
    return __awaiter(this, arguments, void 0, function (tab, signal, frameId, path) {
        var _a, lists, frames, frame, found, patienceMs, look, _i, _b, inner;
        var _c, _d;
        var _this = this;
        if (frameId === void 0) { frameId = tab_1.TOP_FRAME; }
        if (path === void 0) { path = []; }
        return __generator(this, function (_e) {
            switch (_e.label) {
                case 0: return [4 /*yield*/, tab.call(frameId, 'survey', null, signal)];
                case 1:
                    _a = _e.sent(), lists = _a.lists, frames = _a.frames;
                    frame = path.map(function (selector) { return "".concat(selector, " >>>"); }).join(' ');
                    found = { lists: lists.map(function (list) { return (__assign(__assign({}, list), { frame: frame })); }), closedFrames: [] };
                    patienceMs = lists.some(function (list) { return list.confident; }) ? 300 : 2000;
                    look = function (_a) { return __awaiter(_this, [_a], void 0, function (_b) {
                        var inner, until, error_1;
                        var token = _b.token, selector = _b.selector, url = _b.url;
                        return __generator(this, function (_c) {
                            switch (_c.label) {
                                case 0:
                                    _c.trys.push([0, 9, , 10]);
                                    return [4 /*yield*/, tab.claim(token)];
                                case 1:
                                    inner = _c.sent();
                                    until = Date.now() + patienceMs;
                                    _c.label = 2;
                                case 2:
                                    if (!(inner === undefined && Date.now() < until)) return [3 /*break*/, 6];
                                    return [4 /*yield*/, (0, async_1.sleep)(RECHECK_MS, signal)];
                                case 3:
                                    _c.sent();
                                    _c.label = 4;
                                case 4: return [4 /*yield*/, tab.claim(token)];
                                case 5:
                                    inner = _c.sent();
                                    return [3 /*break*/, 2];
                                case 6:
                                    if (!(inner !== undefined)) return [3 /*break*/, 8];
                                    return [4 /*yield*/, surveyFrames(tab, signal, inner, __spreadArray(__spreadArray([], path, true), [selector], false))];
                                case 7: return [2 /*return*/, _c.sent()];
                                case 8: return [3 /*break*/, 10];
                                case 9:
                                    error_1 = _c.sent();
                                    if (!(error_1 instanceof tab_1.Navigated || error_1 instanceof errors_1.VisitError))
                                        throw error_1;
                                    return [3 /*break*/, 10];
                                case 10: return [2 /*return*/, { lists: [], closedFrames: [url] }];
                            }
                        });
                    }); };
                    _i = 0;
                    return [4 /*yield*/, Promise.all(path.length < DEEPEST ? frames.map(look) : [])];
                case 2:
                    _b = _e.sent();
                    _e.label = 3;
                case 3:
                    if (!(_i < _b.length)) return [3 /*break*/, 5];
                    inner = _b[_i];
                    (_c = found.lists).push.apply(_c, inner.lists);
                    (_d = found.closedFrames).push.apply(_d, inner.closedFrames);
                    _e.label = 4;
                case 4:
                    _i++;
                    return [3 /*break*/, 3];
                case 5:
                    found.lists.sort(function (a, b) { return Number(b.confident) - Number(a.confident) || b.score - a.score; });
                    return [2 /*return*/, found];
            }
        });
    });
}
