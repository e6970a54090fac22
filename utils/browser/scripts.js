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
exports.setScriptsRegistered = setScriptsRegistered;
exports.injectScripts = injectScripts;
var browser_1 = require("wxt/browser");
var SCRIPTS = [
    { id: 'page', file: '/page.js', world: 'ISOLATED' },
    { id: 'hook', file: '/hook.js', world: 'MAIN' },
];
var changing = Promise.resolve();
/**
 * While a run is on, both scripts start with each document, so that they see its first requests.
 * The browser injects them only where Gleaner has access, and they withdraw from tabs that no run drives.
 */
function setScriptsRegistered(wanted) {
    var _this = this;
    var change = function () { return __awaiter(_this, void 0, void 0, function () {
        var registered;
        return __generator(this, function (_a) {
            switch (_a.label) {
                case 0: return [4 /*yield*/, browser_1.browser.scripting.getRegisteredContentScripts()];
                case 1:
                    registered = (_a.sent()).length > 0;
                    if (!(registered && !wanted)) return [3 /*break*/, 3];
                    return [4 /*yield*/, browser_1.browser.scripting.unregisterContentScripts()];
                case 2:
                    _a.sent();
                    _a.label = 3;
                case 3:
                    if (registered || !wanted)
                        return [2 /*return*/];
                    return [4 /*yield*/, browser_1.browser.scripting.registerContentScripts(SCRIPTS.map(function (_a) {
                            var id = _a.id, file = _a.file, world = _a.world;
                            return ({
                                id: id,
                                js: [file],
                                world: world,
                                matches: ['http://*/*', 'https://*/*'],
                                allFrames: true,
                                matchOriginAsFallback: true,
                                runAt: 'document_start',
                                persistAcrossSessions: false,
                            });
                        }))];
                case 4:
                    _a.sent();
                    return [2 /*return*/];
            }
        });
    }); };
    return (changing = changing.then(change, change));
}
/** For documents that were there before the run. Rejects if the tab's own page cannot be scripted. */
function injectScripts(tabId, withHook) {
    return __awaiter(this, void 0, void 0, function () {
        var _i, _a, _b, file, world, script;
        return __generator(this, function (_c) {
            switch (_c.label) {
                case 0:
                    _i = 0, _a = SCRIPTS.slice(0, withHook ? 2 : 1);
                    _c.label = 1;
                case 1:
                    if (!(_i < _a.length)) return [3 /*break*/, 4];
                    _b = _a[_i], file = _b.file, world = _b.world;
                    script = { files: [file], world: world, injectImmediately: true };
                    return [4 /*yield*/, browser_1.browser.scripting.executeScript(__assign(__assign({}, script), { target: { tabId: tabId } }))];
                case 2:
                    _c.sent();
                    // One frame that never loads would hold up the rest.
                    browser_1.browser.scripting.executeScript(__assign(__assign({}, script), { target: { tabId: tabId, allFrames: true } })).catch(function () { });
                    _c.label = 3;
                case 3:
                    _i++;
                    return [3 /*break*/, 1];
                case 4: return [2 /*return*/];
            }
        });
    });
}
