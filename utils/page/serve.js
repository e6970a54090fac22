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
Object.defineProperty(exports, "__esModule", { value: true });
exports.servePage = servePage;
var browser_1 = require("wxt/browser");
var tree_1 = require("../dom/tree");
var errors_1 = require("../errors");
var frames_1 = require("./frames");
var handlers_1 = require("./handlers");
var outline_1 = require("./outline");
var watch_1 = require("./watch");
/** Answers the worker's calls in this frame. */
function servePage() {
    var _a;
    // A script that is injected twice serves once, unless the first belongs to an extension since reloaded.
    var shared = globalThis;
    if ((_a = shared.gleanerServes) === null || _a === void 0 ? void 0 : _a.call(shared))
        return;
    var runtime = browser_1.browser.runtime;
    shared.gleanerServes = function () { return Boolean(runtime.id); };
    (0, tree_1.useShadowOpener)(function (element) { return browser_1.browser.dom.openOrClosedShadowRoot(element); });
    (0, frames_1.listenForMarks)();
    var watch = new watch_1.PageWatch();
    var handlers = (0, handlers_1.createHandlers)(watch);
    var current = new AbortController();
    var called = false;
    watch.start();
    var welcome = runtime.sendMessage({ type: 'hello' }).catch(function () { return undefined; });
    void welcome.then(function (answer) {
        if (answer === null || answer === void 0 ? void 0 : answer.driven)
            watch.order('drive');
        else if (!called)
            watch.stop();
    });
    window.addEventListener('pagehide', function () { return current.abort(new handlers_1.WrongDocument()); });
    function answer(_a) {
        return __awaiter(this, arguments, void 0, function (_b) {
            var error_1;
            var _c, _d;
            var _e;
            var call = _b.call, argument = _b.argument;
            return __generator(this, function (_f) {
                switch (_f.label) {
                    case 0:
                        if (!(call === 'claim')) return [3 /*break*/, 2];
                        _c = {};
                        return [4 /*yield*/, welcome];
                    case 1: return [2 /*return*/, (_c.value = (_e = (_f.sent())) === null || _e === void 0 ? void 0 : _e.frameId, _c)];
                    case 2:
                        if (call !== 'ping' && call !== 'html') {
                            // The worker asks one thing at a time, so whatever is still waiting has been given up.
                            current.abort(new handlers_1.WrongDocument());
                            current = new AbortController();
                            called = true;
                            watch.start();
                        }
                        if (call === 'read')
                            (0, outline_1.clearOutlines)();
                        _f.label = 3;
                    case 3:
                        _f.trys.push([3, 5, , 6]);
                        _d = {};
                        return [4 /*yield*/, handlers[call](argument, current.signal)];
                    case 4: return [2 /*return*/, (_d.value = _f.sent(), _d)];
                    case 5:
                        error_1 = _f.sent();
                        return [2 /*return*/, error_1 instanceof handlers_1.WrongDocument ? { gone: true } : { error: (0, errors_1.messageOf)(error_1) }];
                    case 6: return [2 /*return*/];
                }
            });
        });
    }
    runtime.onMessage.addListener(function (message, sender) {
        if (sender.id !== runtime.id || sender.tab)
            return;
        var isOurs = message.call === 'claim' ? (0, frames_1.hasMark)(message.argument) : Object.hasOwn(handlers, message.call);
        return isOurs ? answer(message) : undefined;
    });
}
