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
exports.TabPool = void 0;
exports.closeLeftoverTabs = closeLeftoverTabs;
var browser_1 = require("wxt/browser");
var errors_1 = require("../crawl/errors");
var urls_1 = require("../urls");
var tab_1 = require("./tab");
var OWNED = 'owned-tab:';
var WINDOW = { width: 1280, height: 1000 };
// A renderer grows with every page it has shown, and only closing its tab gives that back.
var LOADS_PER_TAB = 150;
/** Closes the tabs that a worker left behind when it was stopped. */
function closeLeftoverTabs() {
    return __awaiter(this, void 0, void 0, function () {
        var keys, _a, _b;
        return __generator(this, function (_c) {
            switch (_c.label) {
                case 0:
                    _b = (_a = Object).keys;
                    return [4 /*yield*/, browser_1.browser.storage.session.get(null)];
                case 1:
                    keys = _b.apply(_a, [_c.sent()]).filter(function (key) { return key.startsWith(OWNED); });
                    return [4 /*yield*/, Promise.all(keys.map(function (key) { return closeTab(Number(key.slice(OWNED.length))); }))];
                case 2:
                    _c.sent();
                    return [2 /*return*/];
            }
        });
    });
}
function closeTab(id) {
    return __awaiter(this, void 0, void 0, function () {
        return __generator(this, function (_a) {
            switch (_a.label) {
                case 0: return [4 /*yield*/, browser_1.browser.tabs.remove(id).catch(function () { })];
                case 1:
                    _a.sent();
                    return [4 /*yield*/, browser_1.browser.storage.session.remove(OWNED + id)];
                case 2:
                    _a.sent();
                    return [2 /*return*/];
            }
        });
    });
}
/** The tabs that a run opens for itself. Each is alone in an unfocused window, where the browser does not throttle it. */
var TabPool = /** @class */ (function () {
    function TabPool() {
        this.idle = [];
        this.granted = new Set();
    }
    TabPool.prototype.requireAccess = function (url) {
        return __awaiter(this, void 0, void 0, function () {
            var pattern, _a;
            return __generator(this, function (_b) {
                switch (_b.label) {
                    case 0:
                        pattern = (0, urls_1.accessPattern)(url);
                        _a = !this.granted.has(pattern);
                        if (!_a) return [3 /*break*/, 2];
                        return [4 /*yield*/, browser_1.browser.permissions.contains({ origins: [pattern] })];
                    case 1:
                        _a = !(_b.sent());
                        _b.label = 2;
                    case 2:
                        if (_a) {
                            throw new errors_1.Halt('access', '', url);
                        }
                        this.granted.add(pattern);
                        return [2 /*return*/];
                }
            });
        });
    };
    TabPool.prototype.take = function (url) {
        return __awaiter(this, void 0, void 0, function () {
            var tab, window, id;
            var _a;
            return __generator(this, function (_b) {
                switch (_b.label) {
                    case 0: return [4 /*yield*/, this.requireAccess(url)];
                    case 1:
                        _b.sent();
                        tab = this.idle.pop();
                        _b.label = 2;
                    case 2:
                        if (!tab) return [3 /*break*/, 5];
                        if (!tab.closed)
                            return [2 /*return*/, tab];
                        return [4 /*yield*/, this.discard(tab)];
                    case 3:
                        _b.sent();
                        _b.label = 4;
                    case 4:
                        tab = this.idle.pop();
                        return [3 /*break*/, 2];
                    case 5: return [4 /*yield*/, browser_1.browser.windows.create(__assign({ url: 'about:blank', focused: false }, WINDOW))];
                    case 6:
                        window = _b.sent();
                        id = window.tabs[0].id;
                        return [4 /*yield*/, browser_1.browser.storage.session.set((_a = {}, _a[OWNED + id] = true, _a))];
                    case 7:
                        _b.sent();
                        return [2 /*return*/, new tab_1.Tab(id)];
                }
            });
        });
    };
    /** A tab in which something went wrong may be frozen or mid-load, and is not used again. */
    TabPool.prototype.give = function (tab, sound) {
        return __awaiter(this, void 0, void 0, function () {
            return __generator(this, function (_a) {
                switch (_a.label) {
                    case 0:
                        if (!(sound && tab.loads < LOADS_PER_TAB)) return [3 /*break*/, 1];
                        this.idle.push(tab);
                        return [3 /*break*/, 3];
                    case 1: return [4 /*yield*/, this.discard(tab)];
                    case 2:
                        _a.sent();
                        _a.label = 3;
                    case 3: return [2 /*return*/];
                }
            });
        });
    };
    TabPool.prototype.close = function () {
        return __awaiter(this, void 0, void 0, function () {
            var _this = this;
            return __generator(this, function (_a) {
                switch (_a.label) {
                    case 0: return [4 /*yield*/, Promise.all(this.idle.splice(0).map(function (tab) { return _this.discard(tab); }))];
                    case 1:
                        _a.sent();
                        return [2 /*return*/];
                }
            });
        });
    };
    TabPool.prototype.discard = function (tab) {
        return __awaiter(this, void 0, void 0, function () {
            return __generator(this, function (_a) {
                switch (_a.label) {
                    case 0:
                        void tab.release();
                        return [4 /*yield*/, closeTab(tab.id)];
                    case 1:
                        _a.sent();
                        return [2 /*return*/];
                }
            });
        });
    };
    return TabPool;
}());
exports.TabPool = TabPool;
