"use strict";
var __extends = (this && this.__extends) || (function () {
    var extendStatics = function (d, b) {
        extendStatics = Object.setPrototypeOf ||
            ({ __proto__: [] } instanceof Array && function (d, b) { d.__proto__ = b; }) ||
            function (d, b) { for (var p in b) if (Object.prototype.hasOwnProperty.call(b, p)) d[p] = b[p]; };
        return extendStatics(d, b);
    };
    return function (d, b) {
        if (typeof b !== "function" && b !== null)
            throw new TypeError("Class extends value " + String(b) + " is not a constructor or null");
        extendStatics(d, b);
        function __() { this.constructor = d; }
        d.prototype = b === null ? Object.create(b) : (__.prototype = b.prototype, new __());
    };
})();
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
exports.Tab = exports.TabClosed = exports.Navigated = exports.TOP_FRAME = void 0;
var browser_1 = require("wxt/browser");
var async_1 = require("../async");
var errors_1 = require("../crawl/errors");
var errors_2 = require("../errors");
var page_calls_1 = require("../messages/page-calls");
var urls_1 = require("../urls");
var scripts_1 = require("./scripts");
var tab_events_1 = require("./tab-events");
exports.TOP_FRAME = 0;
var LOAD_DEADLINE_MS = 30000;
// A content script has deadlines of its own. This one is for a page that has frozen.
var CALL_DEADLINE_MS = 150000;
var RECHECK_MS = 200;
/** The document went away under a call. */
var Navigated = /** @class */ (function (_super) {
    __extends(Navigated, _super);
    function Navigated() {
        return _super !== null && _super.apply(this, arguments) || this;
    }
    return Navigated;
}(Error));
exports.Navigated = Navigated;
var TabClosed = /** @class */ (function (_super) {
    __extends(TabClosed, _super);
    function TabClosed() {
        return _super !== null && _super.apply(this, arguments) || this;
    }
    return TabClosed;
}(Error));
exports.TabClosed = TabClosed;
var NETWORK_ERRORS = [
    [/NAME_NOT_RESOLVED|UNKNOWN_HOST/, 'the host name is unknown'],
    [/CONNECTION_REFUSED/, 'the connection was refused'],
    [/EMPTY_RESPONSE|CONNECTION_(?:RESET|CLOSED)|INCOMPLETE|MISMATCH/, 'the connection was cut'],
    [/TIMED_OUT/, 'the server did not answer in time'],
    [/CERT|SSL/, "the site's certificate is not valid"],
    [/PROXY|TUNNEL/, 'the proxy could not be reached'],
    [/TOO_MANY_REDIRECTS/, 'the page redirects in a circle'],
];
function navigationError(_a) {
    var _b, _c;
    var url = _a.url, status = _a.status, retryAfter = _a.retryAfter, isFile = _a.isFile, error = _a.error;
    if (isFile)
        return new errors_1.VisitError('the address is a file, not a page');
    // A refusal is looked at first, since it may be a challenge.
    if (status && status >= 400 && (status !== 403 || error))
        return (0, errors_1.statusError)(status, url, retryAfter);
    if (!error)
        return;
    var words = (_c = (_b = NETWORK_ERRORS.find(function (_a) {
        var pattern = _a[0];
        return pattern.test(error);
    })) === null || _b === void 0 ? void 0 : _b[1]) !== null && _c !== void 0 ? _c : 'the page could not be loaded';
    return new errors_1.VisitError("".concat(words, " (").concat(error.replace('net::', ''), ")"), {
        retry: !/CERT|UNSAFE_PORT|REDIRECTS/.test(error),
    });
}
/** A browser tab, and the content scripts in its frames. */
var Tab = /** @class */ (function () {
    /** A tab that is only looked at is not `driven`: its dialogs and requests are left alone. */
    function Tab(id, driven) {
        if (driven === void 0) { driven = true; }
        this.id = id;
        this.driven = driven;
        /** How many pages it has loaded for us. */
        this.loads = 0;
        this.events = (0, tab_events_1.watchTab)(driven ? id : -1);
    }
    Object.defineProperty(Tab.prototype, "closed", {
        get: function () {
            return this.events.closed;
        },
        enumerable: false,
        configurable: true
    });
    Tab.prototype.call = function (frameId, call, argument, signal) {
        return __awaiter(this, void 0, void 0, function () {
            var sent, reply;
            return __generator(this, function (_a) {
                switch (_a.label) {
                    case 0:
                        sent = browser_1.browser.tabs.sendMessage(this.id, { call: call, argument: argument }, { frameId: frameId });
                        return [4 /*yield*/, this.unlessFailed(sent.catch(function () { return undefined; }), frameId, signal)];
                    case 1:
                        reply = _a.sent();
                        if (!reply || 'gone' in reply)
                            throw this.closed ? new TabClosed() : new Navigated();
                        if ('error' in reply)
                            throw new errors_1.VisitError(reply.error, { loaded: true });
                        return [2 /*return*/, page_calls_1.pageAnswers[call].parse(reply.value)];
                }
            });
        });
    };
    /** The number of the frame that was posted this token, if a content script runs in it yet. */
    Tab.prototype.claim = function (token) {
        return __awaiter(this, void 0, void 0, function () {
            var message, reply;
            return __generator(this, function (_a) {
                switch (_a.label) {
                    case 0:
                        message = { call: 'claim', argument: token };
                        return [4 /*yield*/, browser_1.browser.tabs
                                .sendMessage(this.id, message)
                                .catch(function () { return undefined; })];
                    case 1:
                        reply = _a.sent();
                        return [2 /*return*/, reply && 'value' in reply ? page_calls_1.pageAnswers.claim.safeParse(reply.value).data : undefined];
                }
            });
        });
    };
    Tab.prototype.open = function (url, signal) {
        return __awaiter(this, void 0, void 0, function () {
            var before, inPlace, error_1;
            return __generator(this, function (_a) {
                switch (_a.label) {
                    case 0:
                        this.forgetNavigations();
                        return [4 /*yield*/, this.ping(signal).catch(function () { return undefined; })];
                    case 1:
                        before = _a.sent();
                        inPlace = before && url.includes('#') && (0, urls_1.withoutFragment)(before.url) === (0, urls_1.withoutFragment)(url);
                        this.loads++;
                        _a.label = 2;
                    case 2:
                        _a.trys.push([2, 6, , 7]);
                        return [4 /*yield*/, browser_1.browser.tabs.update(this.id, { url: url })];
                    case 3:
                        _a.sent();
                        if (!inPlace) return [3 /*break*/, 5];
                        return [4 /*yield*/, this.reloadOnceAt(url, signal)];
                    case 4:
                        _a.sent();
                        _a.label = 5;
                    case 5: return [3 /*break*/, 7];
                    case 6:
                        error_1 = _a.sent();
                        throw /No tab|Invalid tab/i.test((0, errors_2.messageOf)(error_1)) ? new TabClosed() : error_1;
                    case 7: return [2 /*return*/, this.document(signal, before === null || before === void 0 ? void 0 : before.id)];
                }
            });
        });
    };
    /** Waits for the tab to have a document that answers, other than `not`. */
    Tab.prototype.document = function (signal, not) {
        return __awaiter(this, void 0, void 0, function () {
            var deadline, idleChecks, changed, info, tab;
            return __generator(this, function (_a) {
                switch (_a.label) {
                    case 0:
                        deadline = Date.now() + LOAD_DEADLINE_MS;
                        idleChecks = 0;
                        _a.label = 1;
                    case 1:
                        if (!(Date.now() < deadline)) return [3 /*break*/, 8];
                        changed = this.events.bell.wait(signal, RECHECK_MS).catch(function () { });
                        return [4 /*yield*/, this.ping(signal)];
                    case 2:
                        info = _a.sent();
                        if (info && info.id !== not)
                            return [2 /*return*/, info];
                        return [4 /*yield*/, browser_1.browser.tabs.get(this.id).catch(function () { return undefined; })];
                    case 3:
                        tab = _a.sent();
                        if (!tab)
                            throw new TabClosed();
                        idleChecks = !info && tab.status === 'complete' && !tab.pendingUrl ? idleChecks + 1 : 0;
                        if (!(idleChecks > 1)) return [3 /*break*/, 5];
                        return [4 /*yield*/, this.attach()];
                    case 4:
                        _a.sent();
                        _a.label = 5;
                    case 5: return [4 /*yield*/, changed];
                    case 6:
                        _a.sent();
                        signal.throwIfAborted();
                        _a.label = 7;
                    case 7: return [3 /*break*/, 1];
                    case 8: throw new errors_1.VisitError("the page did not load within ".concat(LOAD_DEADLINE_MS / 1000, " s"), { retry: true, strained: true });
                }
            });
        });
    };
    /** Starts the scripts in a page that lacks them, or says why the page has none. */
    Tab.prototype.attach = function () {
        return __awaiter(this, void 0, void 0, function () {
            var error_2;
            var _a;
            return __generator(this, function (_b) {
                switch (_b.label) {
                    case 0:
                        _b.trys.push([0, 2, , 3]);
                        return [4 /*yield*/, (0, scripts_1.injectScripts)(this.id, this.driven)];
                    case 1:
                        _b.sent();
                        return [3 /*break*/, 3];
                    case 2:
                        error_2 = _b.sent();
                        if (/No tab|Invalid tab/i.test((0, errors_2.messageOf)(error_2)))
                            throw new TabClosed();
                        if (/cannot access|missing host permission/i.test((0, errors_2.messageOf)(error_2))) {
                            throw new errors_1.Halt('access', '', (_a = this.events.navigations.get(exports.TOP_FRAME)) === null || _a === void 0 ? void 0 : _a.url);
                        }
                        throw new errors_1.VisitError('the page could not be loaded', { retry: true });
                    case 3: return [2 /*return*/];
                }
            });
        });
    };
    /** What the network says about the next navigation must not be mixed up with the last one. */
    Tab.prototype.forgetNavigations = function () {
        this.events.navigations.clear();
    };
    Tab.prototype.release = function () {
        return __awaiter(this, void 0, void 0, function () {
            return __generator(this, function (_a) {
                switch (_a.label) {
                    case 0:
                        if (this.driven)
                            (0, tab_events_1.unwatchTab)(this.id);
                        return [4 /*yield*/, browser_1.browser.tabs.sendMessage(this.id, { call: 'release', argument: null }).catch(function () { })];
                    case 1:
                        _a.sent();
                        return [2 /*return*/];
                }
            });
        });
    };
    Tab.prototype.ping = function (signal) {
        return __awaiter(this, void 0, void 0, function () {
            return __generator(this, function (_a) {
                return [2 /*return*/, this.call(exports.TOP_FRAME, 'ping', null, signal).catch(function (error) {
                        if (error instanceof Navigated)
                            return undefined;
                        throw error;
                    })];
            });
        });
    };
    Tab.prototype.reloadOnceAt = function (url, signal) {
        return __awaiter(this, void 0, void 0, function () {
            var tries, _a;
            var _b;
            return __generator(this, function (_c) {
                switch (_c.label) {
                    case 0:
                        tries = 0;
                        _c.label = 1;
                    case 1:
                        _a = tries < 20;
                        if (!_a) return [3 /*break*/, 3];
                        return [4 /*yield*/, this.ping(signal)];
                    case 2:
                        _a = ((_b = (_c.sent())) === null || _b === void 0 ? void 0 : _b.url) !== url;
                        _c.label = 3;
                    case 3:
                        if (!_a) return [3 /*break*/, 6];
                        return [4 /*yield*/, this.events.bell.wait(signal, 50)];
                    case 4:
                        _c.sent();
                        _c.label = 5;
                    case 5:
                        tries++;
                        return [3 /*break*/, 1];
                    case 6: return [4 /*yield*/, browser_1.browser.tabs.reload(this.id)];
                    case 7:
                        _c.sent();
                        return [2 /*return*/];
                }
            });
        });
    };
    /** A failed navigation ends the wait at once, so that a Retry-After holds the site before anything else loads. */
    Tab.prototype.unlessFailed = function (work, frameId, signal) {
        return __awaiter(this, void 0, void 0, function () {
            var deadline, done, watch, result;
            var _this = this;
            return __generator(this, function (_a) {
                switch (_a.label) {
                    case 0:
                        deadline = Date.now() + CALL_DEADLINE_MS;
                        done = new AbortController();
                        watch = function () { return __awaiter(_this, void 0, void 0, function () {
                            return __generator(this, function (_a) {
                                switch (_a.label) {
                                    case 0:
                                        this.throwIfFailed(frameId);
                                        if (Date.now() >= deadline)
                                            throw new errors_1.VisitError('the page stopped responding', { retry: true });
                                        return [4 /*yield*/, this.events.bell.wait(done.signal, deadline - Date.now())];
                                    case 1:
                                        _a.sent();
                                        _a.label = 2;
                                    case 2: return [3 /*break*/, 0];
                                    case 3: return [2 /*return*/];
                                }
                            });
                        }); };
                        _a.label = 1;
                    case 1:
                        _a.trys.push([1, , 3, 4]);
                        return [4 /*yield*/, (0, async_1.abortable)(Promise.race([work, watch()]), signal)];
                    case 2:
                        result = _a.sent();
                        this.throwIfFailed(frameId);
                        return [2 /*return*/, result];
                    case 3:
                        done.abort();
                        return [7 /*endfinally*/];
                    case 4: return [2 /*return*/];
                }
            });
        });
    };
    Tab.prototype.throwIfFailed = function (frameId) {
        if (this.closed)
            throw new TabClosed();
        var navigation = this.events.navigations.get(frameId);
        var error = navigation && navigationError(navigation);
        if (error)
            throw error;
    };
    return Tab;
}());
exports.Tab = Tab;
